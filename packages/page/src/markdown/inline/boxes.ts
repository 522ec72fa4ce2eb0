import type { Element, Node } from '../../dom/nodes.ts';

const BOXES = new Set(['span', 'a', 'label', 'small', 'time']);
/** Two characters from each side: a figure after a figure or a word, a capital after a small letter, a price. */
const SEAM = /^(?:\S\d\d\S|\S\p{Ll}[\d\p{Lu}]\S|\S\d\p{Lu}\p{Ll}|\S[\p{L}\d]\p{Sc}\d)$/u;

const isBox = (node: Node | null): node is Element => node?.nodeType === 1 && BOXES.has(node.name);

function edgeText(element: Element, side: 'firstChild' | 'lastChild'): string {
  let node = element[side];
  while (node?.nodeType === 1) node = node[side];
  return node?.data ?? '';
}

/**
 * Whether the element and the one that it touches are separate boxes, which a style sheet sets apart.
 * Run together, a rating of `4.9` and `358 reviews` would read as another number.
 */
export function startsNewBox(element: Element): boolean {
  const previous = element.previousSibling;
  if (!isBox(previous) || !isBox(element)) return false;
  if (!element.hasAttribute('class') && !previous.hasAttribute('class')) return false;
  return SEAM.test(edgeText(previous, 'lastChild').slice(-2) + edgeText(element, 'firstChild').slice(0, 2));
}
