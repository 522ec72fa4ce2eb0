import { Element } from '../nodes.ts';
import { CLOSES_P, HEADING, SCOPE, SPECIAL, TABLE_FRAME, UNSEEN } from '../tags.ts';
import type { OpenElements } from './open-elements.ts';

const TABLE_SECTIONS = new Set(['tbody', 'thead', 'tfoot']);
/** The blocks that a new list item closes on its way to the item before it. */
const PASSED_BY_ITEMS = new Set(['address', 'div', 'p']);

/** Bounds the search for the item before, far above what a careless author leaves open in one. */
const MAX_UNCLOSED_IN_ITEM = 64;

function closeNearest(open: OpenElements, name: string, boundary: number): void {
  const index = open.find(name, boundary);
  if (index > 0) open.closeFrom(index);
}

function closeItem(open: OpenElements, name: string, twin: string): void {
  const nearest = open.find(SPECIAL, 0);
  for (let i = nearest; i > 0 && nearest - i < MAX_UNCLOSED_IN_ITEM; i--) {
    const element = open.stack[i];
    if (!element) return;
    if (element.name === name || element.name === twin) {
      open.closeFrom(i);
      return;
    }
    if (element.flags & SPECIAL && !PASSED_BY_ITEMS.has(element.name)) return;
  }
}

/** The index of the paragraph that a block or `</p>` would close, or -1. */
export function openParagraph(open: OpenElements): number {
  const index = open.hasParagraph ? open.find('p', SCOPE) : -1;
  return index >= 0 && open.find('button', CLOSES_P) < index ? index : -1;
}

/** Closes the elements whose end tags this start tag implies. */
export function closeBefore(open: OpenElements, name: string, flags: number): void {
  if (flags & CLOSES_P) {
    if (name === 'li') closeItem(open, 'li', 'li');
    else if (name === 'dd' || name === 'dt') closeItem(open, 'dd', 'dt');
    else if (name === 'table' && open.current.flags & TABLE_FRAME) closeNearest(open, 'table', SCOPE);
    const paragraph = openParagraph(open);
    if (paragraph > 0) open.closeFrom(paragraph);
    if (flags & open.current.flags & HEADING) open.closeFrom(open.stack.length - 1);
  } else if (name === 'option' || name === 'optgroup') {
    closeNearest(open, 'option', SPECIAL);
    if (name === 'optgroup') closeNearest(open, name, SPECIAL);
  } else if (name === 'button') {
    closeNearest(open, name, SCOPE);
  } else if ((name === 'rt' || name === 'rp') && /^r[bpt]$/.test(open.current.name)) {
    open.closeFrom(open.stack.length - 1);
  }
}

function imply(open: OpenElements, name: string): void {
  const element = new Element(name);
  open.append(element);
  open.push(element);
}

/** Closes and opens what it takes to reach the right parent for a table part. False if no table is open. */
export function makeRoomInTable(open: OpenElements, name: string): boolean {
  const table = open.find('table', UNSEEN);
  // A template may hold rows for a table elsewhere.
  if (table < 0) return open.find('template', 0) > 0;
  const isCell = name === 'td' || name === 'th';
  const section = open.stack[table + 1]?.name ?? '';
  if (isCell || name === 'tr') {
    const hasSection = TABLE_SECTIONS.has(section);
    const keepsRow = isCell && hasSection && open.stack[table + 2]?.name === 'tr';
    open.closeFrom(table + 1 + Number(hasSection) + Number(keepsRow));
    if (!hasSection) imply(open, 'tbody');
    if (isCell && !keepsRow) imply(open, 'tr');
  } else if (name === 'col') {
    open.closeFrom(table + (section === 'colgroup' ? 2 : 1));
    if (section !== 'colgroup') imply(open, 'colgroup');
  } else {
    open.closeFrom(table + 1);
  }
  return true;
}
