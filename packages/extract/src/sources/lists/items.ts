import { BLOCK, type Element, findElement, squeeze, walk } from '@sheaf/page';
import { classOf } from './names.ts';
import { linkOf, pictureOf, type Scene, type Slot, type Spot } from './spot.ts';

const CONTROL = /^(?:button|input|figcaption|figure)$/;
const DECORATION = /sr-only|screen-?reader|visually-?hidden|checkbox-container|step-?(?:number|count)/i;
/** Lists of a few words each, which pages run together in a line. */
export const SHORT_ITEMS = new Set([
  'tags',
  'category',
  'author',
  'color',
  'size',
  'breadcrumbs',
  'cuisine',
  'language',
]);

/** The outermost elements that pass the test, the scope included. */
export function outermost(scope: Element, sizes: Scene['sizes'], test: (element: Element) => unknown): Element[] {
  const found: Element[] = [];
  walk(scope, (node) => node.nodeType === 1 && sizes.has(node) && !(test(node) && found.push(node)));
  return found;
}

/** An item's lines, without the tick boxes, buttons and captions among its words. */
export function linesIn(item: Element, { sizes }: Scene): string[] {
  const lines = [''];
  const add = (text: string) => lines.push(`${lines.pop()}${text}`);
  walk(
    item,
    (node) => {
      if (node.nodeType === 3) return add(node.data);
      if (!sizes.has(node) || CONTROL.test(node.name) || DECORATION.test(classOf(node))) return false;
      if (node.name === 'br') return lines.push('');
      return add(node.flags & BLOCK || (node.previousSibling?.nodeType === 1 && classOf(node)) ? ' ' : '');
    },
    ({ flags }) => add(flags & BLOCK ? ' ' : ''),
  );
  return lines.map((line) => squeeze(line).replace(/^[▢☐•✓✔·*-] ?(?=[\p{L}\d¼-¾⅐-⅞])(?<!-)/u, '')).filter(Boolean);
}

export const wholeItem = (element: Element, scene: Scene): Spot => ({
  element,
  text: linesIn(element, scene).join(' '),
});
export const isList = ({ name }: Element) => name === 'ul' || name === 'ol';

/** An item that only heads an inner list, as "For the sauce" does, is a group. */
const isListItem = (element: Element) => element.name === 'li' && !findElement(element, isList);

export function listItems(scope: Element, slot: Slot, scene: Scene): Spot[] {
  if (slot.concept === 'image') return outermost(scope, scene.sizes, pictureOf).map((element) => ({ element }));
  // A step keeps the points under it.
  const isItem = slot.concept === 'instructions' ? ({ name }: Element) => name === 'li' : isListItem;
  const items = outermost(scope, scene.sizes, isItem);
  if (items.length || !SHORT_ITEMS.has(slot.concept ?? '')) return items.map((item) => wholeItem(item, scene));
  return outermost(scope, scene.sizes, linkOf).map((element) => ({ element }));
}

/** The items of a cell or of a card's part: those of its list, or its text cut at commas. */
export function itemsIn(element: Element, slot: Slot, scene: Scene): Spot[] {
  const items = listItems(element, slot, scene);
  if (items.length) return items;
  return linesIn(element, scene).flatMap((line) => line.split(/[,;] |、/).map((text) => ({ element, text })));
}
