import { BLOCK, type Element, isHidden, type Page, type Text, UNSEEN, walk } from '@sheaf/page';
import { type Box, pairsInDefinitions, pairsInRow, pairsInSiblings } from './boxes.ts';
import { pairsInLine } from './lines.ts';
import type { Pair } from './pair.ts';

export type { Pair };

const NOT_READ = /^(?:svg|select|pre|textarea|nav)$/;

interface Frame extends Box {
  boxes: Box[];
  hasOwnText: boolean;
  /** A closed tab may hold the table of specifications, but loose hidden text is a dialog or a template. */
  isHidden: boolean;
}

function pairsAmong({ element, boxes, hasOwnText, isHidden }: Frame): Pair[] {
  if (boxes.length < 2) return [];
  if (element.name === 'tr') return pairsInRow(element, boxes);
  if (boxes.some((box) => box.element.name === 'dt')) return pairsInDefinitions(boxes);
  return isHidden || /^t(?:able|body|head)$/.test(element.name) ? [] : pairsInSiblings(element, boxes, hasOwnText);
}

/** The label and value pairs under an element, in page order. */
export function pairsUnder(root: Element): Pair[] {
  const pairs: Pair[] = [];
  const places = new Map<Element, number>();
  const open: Frame[] = [];
  let line: Text[] = [];
  const add = (found: Pair[]) => {
    for (const pair of found) pairs.push(pair);
  };
  const endLine = () => {
    if (!line.length) return;
    add(pairsInLine(line));
    line = [];
  };
  walk(
    root,
    (node) => {
      const parent = open.at(-1);
      if (node.nodeType === 3) {
        const { length } = node.data.trim();
        if (!parent) return true;
        parent.size += length;
        parent.hasOwnText ||= length > 0;
        if (!parent.isHidden && (length || line.length)) line.push(node);
        return true;
      }
      if (node.flags & UNSEEN || NOT_READ.test(node.name)) return false;
      if (node.flags & BLOCK || node.name === 'br') endLine();
      const hides = parent?.isHidden || (isHidden(node) && node.getAttribute('role') !== 'tabpanel');
      places.set(node, places.size);
      return open.push({ element: node, size: 0, boxes: [], hasOwnText: false, isHidden: hides });
    },
    (element) => {
      if (element.flags & BLOCK || element === root) endLine();
      const frame = open.pop();
      const parent = open.at(-1);
      if (frame) add(pairsAmong(frame));
      if (!frame || !parent || (frame.isHidden && !parent.isHidden)) return;
      parent.size += frame.size;
      parent.boxes.push({ element, size: frame.size });
    },
  );
  return pairs.sort((a, b) => (places.get(a.element) ?? 0) - (places.get(b.element) ?? 0));
}

const known = new WeakMap<Element, Pair[]>();

/** The pairs of the whole page, found once. */
export function findPairs({ root }: Page): Pair[] {
  const pairs = known.get(root) ?? pairsUnder(root);
  known.set(root, pairs);
  return pairs;
}
