import { Element } from '../dom/nodes.ts';
import { hasText, visibleText } from '../dom/text.ts';
import { closest, findElement } from '../dom/walk.ts';
import { type CopyOptions, copyReadable } from './copy.ts';

/** More than any plea to turn JavaScript on, and more than the menus around an empty shell. */
const FULL_TEXT_CHARACTERS = 800;

/** Forums that are built by scripts give their posts to other readers this way. */
const holdsFullText = (element: Element) =>
  element.name === 'noscript' && visibleText(element).length > FULL_TEXT_CHARACTERS;

/** The readable copy of the body. What is hidden is left out, unless that is where the page keeps its text. */
export function copyBody(root: Element, options: CopyOptions): Element {
  const body = findElement(root, ({ name }) => name === 'body');
  if (!body || closest(body, (element) => options.excluded?.has(element) === true)) return new Element('body');
  const copyWith = (more: Partial<CopyOptions>) => copyReadable(body, { ...options, ...more }) ?? new Element('body');
  const copy = copyWith({});
  if (hasText(copy, FULL_TEXT_CHARACTERS)) return copy;
  if (findElement(body, holdsFullText)) return copyWith({ reveal: 'noscript' });
  return hasText(copy) ? copy : copyWith({ reveal: 'everything' });
}
