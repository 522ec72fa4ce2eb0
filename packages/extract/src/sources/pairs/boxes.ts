import { BLOCK, type Element, findElement, HEADING, visibleText } from '@sheaf/page';
import { isLabel, LONGEST_LABEL, LONGEST_TEXT, type Pair, withoutColon } from './pair.ts';

/** An element with the count of its characters, so that a large one is passed over without reading it. */
export interface Box {
  element: Element;
  size: number;
}

const LABEL_CLASS =
  /label|(?:^|[\s_-])(?:key|term)(?:$|[\s_-])|(?:attr|spec|prop|param|feature)[a-z]{0,10}[_-]{0,2}(?:name|title)/i;
const VALUE_CLASS = /value|(?:^|[\s_-])val(?:$|[\s_-])/i;
const BOLD = /^(?:b|strong|label)$/;
const NEVER_LABEL = /^(?:a|button|li|ul|ol|h[12]|select)$/;
/** Room for a colon and for the spaces between a label's parts. */
const LABEL_SIZE = LONGEST_LABEL + 8;

const classOf = (element: Element) => element.getAttribute('class') ?? '';
const holds = (element: Element, name: RegExp) => Boolean(findElement(element, (inner) => name.test(inner.name)));

function pairOf(key: Box | undefined, value: Box | undefined): Pair[] {
  if (!key?.size || !value?.size || key.size > LABEL_SIZE || value.size > LONGEST_TEXT) return [];
  const label = withoutColon(visibleText(key.element));
  const text = isLabel(label) ? visibleText(value.element).replace(/^[:：] ?/, '') : '';
  return text && !/[:：]$/.test(text) ? [{ label, text, element: value.element }] : [];
}

/** Each `dd` with the `dt` before it. */
export function pairsInDefinitions(boxes: Box[]): Pair[] {
  let term: Box | undefined;
  return boxes.flatMap((box) => {
    if (box.element.name === 'dt') term = box;
    return box.element.name === 'dd' ? pairOf(term, box) : [];
  });
}

const isMarkedCell = ({ element, size }: Box) =>
  element.name === 'th' ||
  LABEL_CLASS.test(classOf(element)) ||
  (size <= LABEL_SIZE && (holds(element, BOLD) || /[:：]$/.test(visibleText(element))));

/** A row of one or two pairs. Four cells are a record instead, unless the first and third alone look like labels. */
export function pairsInRow(row: Element, boxes: Box[]): Pair[] {
  const cells = boxes.length === 3 ? boxes.filter(({ size }, index) => index !== 1 || size > 1) : boxes;
  const [first, second, third, fourth] = cells;
  if (row.parentNode?.name === 'thead' || second?.element.name !== 'td') return [];
  if (cells.length === 2) return pairOf(first, second);
  const alternates = cells.length === 4 && cells.every((cell, index) => isMarkedCell(cell) === (index % 2 === 0));
  return alternates ? [...pairOf(first, second), ...pairOf(third, fourth)] : [];
}

const formOf = (element: Element) => `${element.name}.${classOf(element)}`;

/** Whether the element is one of several rows that are built alike. */
function hasTwin(row: Element, key: Element): boolean {
  return (['previousSibling', 'nextSibling'] as const).some((side) => {
    let other = row[side];
    while (other?.nodeType === 3) other = other[side];
    const [first, ...others] = other?.name === row.name ? other.children : [];
    return first !== undefined && others.length === 1 && formOf(first) === formOf(key);
  });
}

function isKeyOf({ element: key, size }: Box, { element: value }: Box, parent: Element, isAlone: boolean): boolean {
  if (size > LABEL_SIZE || NEVER_LABEL.test(key.name) || /^(?:button|select|nav|form)$/.test(value.name)) return false;
  // Within a line, a colon is read with the line.
  if (/[:：]\s*$/.test(key.textContent)) return Boolean((key.flags | value.flags) & BLOCK);
  if (!((key.flags | value.flags) & BLOCK) && /^\s*[:：]/.test(value.textContent)) return false;
  const isNamed = LABEL_CLASS.test(classOf(key)) && !VALUE_CLASS.test(classOf(key));
  if (isNamed && !LABEL_CLASS.test(classOf(value)) && (isAlone || VALUE_CLASS.test(classOf(value)))) return true;
  if (!isAlone || holds(key, /^a$/) || /^(?:ul|ol|a)$/.test(value.name) || value.flags & HEADING) return false;
  return VALUE_CLASS.test(classOf(value)) || (BOLD.test(key.name) && !BOLD.test(value.name)) || hasTwin(parent, key);
}

/** Neighbouring elements of which one names the other. `hasOwnText` is set where words stand between them. */
export function pairsInSiblings(parent: Element, all: Box[], hasOwnText: boolean): Pair[] {
  if (hasOwnText || parent.name === 'a' || parent.name === 'button') return [];
  const boxes = all.filter(({ size }) => size > 0);
  return boxes.flatMap((key, index) => {
    const value = boxes[index + 1];
    const isNear = value && value.size <= LONGEST_TEXT;
    return isNear && isKeyOf(key, value, parent, boxes.length === 2) ? pairOf(key, value) : [];
  });
}
