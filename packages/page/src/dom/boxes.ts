import type { Element, Node } from './nodes.ts';
import { HEADING } from './tags.ts';

const BOXES = new Set(['span', 'a', 'label', 'small', 'time']);
/** Each is tested on the last two characters of one element, a `|`, and the first two of the next. */
const SEAMS = [
  // Two figures. Single digits are the wheels of one counter.
  /^\S\d\|\d\S$|^\d\|\d\d$/,
  /^\S\p{Ll}\|[\d\p{Lu}]\S$/u,
  /^\S\d\|\p{Lu}\p{Ll}$/u,
  /^\S[\p{Ll}\d]\|\p{Sc}\d$/u,
];

const isBox = (node: Node | null): node is Element => node?.nodeType === 1 && BOXES.has(node.name);

function edgeText(element: Element, side: 'firstChild' | 'lastChild'): string {
  let node = element[side];
  while (node?.nodeType === 1) node = node[side];
  return node?.data ?? '';
}

/** Word processors cut a sentence anywhere, into spans of one style. */
function areRunsOfText(previous: Element, element: Element): boolean {
  const { parentNode: parent } = element;
  const inSentence = parent !== null && (parent.name === 'p' || (parent.flags & HEADING) !== 0);
  return inSentence && element.name === 'span' && previous.getAttribute('class') === element.getAttribute('class');
}

/**
 * Whether the element and the one that it touches are separate boxes, which a style sheet sets apart.
 * Run together, a rating of `4.9` and `358 reviews` would read as another number. Not for use inside code.
 */
export function startsNewBox(element: Element): boolean {
  const previous = element.previousSibling;
  if (!isBox(previous) || !isBox(element)) return false;
  if (previous.name === 'label' && element.name === 'label') return true;
  if (!element.hasAttribute('class') && !previous.hasAttribute('class')) return false;
  const seam = `${edgeText(previous, 'lastChild').slice(-2)}|${edgeText(element, 'firstChild').slice(0, 2)}`;
  return SEAMS.some((pattern) => pattern.test(seam)) && !areRunsOfText(previous, element);
}
