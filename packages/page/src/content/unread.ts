import type { Element } from '../dom/nodes.ts';
import { selectAll } from '../dom/select.ts';
import { UNSEEN } from '../dom/tags.ts';
import { isHidden, visibleText } from '../dom/text.ts';
import { closest, findElement } from '../dom/walk.ts';

const WITHOUT_TEXT = new Set(
  'applet area base canvas embed frame link map meta object param svg textarea track'.split(' '),
);
/** Panels that one click opens: their text is the page's content, though it starts out hidden. */
const PANEL = /(?:^|[\s_-])(?:tab[-_]?(?:pane|panel|content|item)|accordion|collaps(?:e|ible)|faq|answer|spoiler)/i;
/** React streams late parts of a page in hidden blocks, which an inline script moves into place. */
export const isStreamed = (element: Element): boolean => /^S:[\da-f]+$/.test(element.getAttribute('id') ?? '');
const COPY_LABEL = /^(?:copy|copied!?)(?: code| to clipboard)?$/i;
const COPY_CLASS = /copy[-_]?(?:button|btn|code|to-clipboard)|(?:btn|code|clipboard)[-_]copy/i;
/** Icon fonts draw a word such as `arrow_forward` as a picture, and wikis put an edit link in each heading. */
const INLINE_CONTROL = /(?:^|\s)(?:material-(?:icons|symbols)|(?:mw-)?editsection)/;

const isCopyButton = (element: Element, className: string) =>
  element.name === 'button' && (COPY_CLASS.test(className) || COPY_LABEL.test(visibleText(element)));

const isTaskBox = (input: Element, className: string) =>
  input.getAttribute('type') === 'checkbox' && (input.hasAttribute('disabled') || className.includes('task'));

/** Whether the element has nothing for a reader: code, a drawing or a bare control. */
export function isUnreadable(element: Element, className: string): boolean {
  const { name } = element;
  if (element.flags & UNSEEN || WITHOUT_TEXT.has(name)) return true;
  if (name === 'input') return !isTaskBox(element, className);
  return name === 'i' || name === 'span' ? INLINE_CONTROL.test(className) : isCopyButton(element, className);
}

/** More than a title block that is shown only in print. */
const CLOAKED_CHARACTERS = 400;
const titleHeadings = new WeakMap<Element, Element[]>();

/** Some pages hide all their content until a script is ready. Such a wrapper holds every top heading there is. */
function cloaksPage(element: Element): boolean {
  const isTitle = ({ name }: Element) => name === 'h1';
  const body = findElement(element, isTitle) && closest(element, ({ name }) => name === 'body');
  if (!body) return false;
  const titles = titleHeadings.get(body) ?? selectAll(body, 'h1');
  titleHeadings.set(body, titles);
  const isInside = (title: Element | undefined) => title && closest(title, (ancestor) => ancestor === element);
  return Boolean(isInside(titles[0]) && isInside(titles.at(-1))) && visibleText(element).length >= CLOAKED_CHARACTERS;
}

/** Whether the element is hidden, and not merely until a click or until the page has loaded. */
export function staysHidden(element: Element, className: string): boolean {
  if (element.name === 'dialog') return !element.hasAttribute('open');
  if (!isHidden(element)) return false;
  const role = element.getAttribute('role');
  if (role === 'tabpanel' || role === 'region' || element.name === 'main' || PANEL.test(className)) return false;
  return !isStreamed(element) && !cloaksPage(element) && !findElement(element, ({ name }) => name === 'main');
}
