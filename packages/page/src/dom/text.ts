import { startsNewBox } from './boxes.ts';
import { type Element, following, type Node } from './nodes.ts';
import { BLOCK, UNSEEN } from './tags.ts';
import { walk } from './walk.ts';

const HIDING_STYLE = /(?:^|[;\s])(?:display\s*:\s*none|visibility\s*:\s*hidden)/i;

/** Whether the markup itself hides the element. Style sheets are not read. */
export function isHidden({ attributes }: Element): boolean {
  for (let i = 0; i < attributes.length; i += 2) {
    const name = attributes[i];
    if (name === 'hidden' && attributes[i + 1] !== 'until-found') return true;
    if (name === 'style' && HIDING_STYLE.test(attributes[i + 1] ?? '')) return true;
  }
  return false;
}

export const squeeze = (text: string): string => text.replace(/\s+/g, ' ').trim();

export const isBlank = (text: string): boolean => !/\S/.test(text);

const isCode = ({ name }: Element) => name === 'pre' || name === 'code';

/** The text as a reader sees it, on one line. The node itself is read even if hidden, since the caller chose it. */
export function visibleText(root: Node): string {
  let text = '';
  let openCode = 0;
  const separate = (element: Element) => {
    if (element.flags & BLOCK || element.name === 'br') text += ' ';
  };
  walk(
    root,
    (node) => {
      if (node.nodeType === 3) text += node.data;
      else if (node !== root && (node.flags & UNSEEN || isHidden(node))) return false;
      else {
        if (isCode(node)) openCode++;
        if (openCode === 0 && startsNewBox(node)) text += ' ';
        else separate(node);
      }
      return true;
    },
    (element) => {
      if (isCode(element)) openCode--;
      separate(element);
    },
  );
  return squeeze(text);
}

/** Whether the text under the element, displayed or not, comes to this many characters without the space around it. */
export function hasText(root: Element, characters = 1): boolean {
  let missing = characters;
  for (let node = root.firstChild; node && missing > 0; node = following(node, root)) {
    if (node.nodeType === 3) missing -= node.data.trim().length;
  }
  return missing <= 0;
}
