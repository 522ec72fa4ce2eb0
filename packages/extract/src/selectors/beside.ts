import { type Element, type Node, selectAll, visibleText } from '@sheaf/page';

/** An element, or, with `text`, a stretch of text that has no element of its own. */
export interface Match {
  element: Element;
  text?: string;
}

const LINE_ENDS = /^(?:br|hr|p|div|ul|ol|dl|table|section|h[1-6])$/;
const LABEL_LIKE = /[:：]$/;
const PAIR_LIKE = /^[^\d:]+:\s/;

function* elementsAfter(node: Node): Generator<Element> {
  for (let next = node.nextSibling; next; next = next.nextSibling) if (next.nodeType === 1) yield next;
}

function cellAt(row: Element, column: number): Element | undefined {
  let end = 0;
  return row.children.find((cell) => {
    end += Number(cell.getAttribute('colspan')) || 1;
    return end > column;
  });
}

/** The next cell, or the column below when the label is in a row of headings. */
function cellsFor(cell: Element): Element[] {
  const row = cell.parentNode;
  const section = row?.parentNode;
  const table = section?.name === 'table' ? section : section?.parentNode;
  if (!row || !section || !table) return [];
  const cells = row.children;
  const index = cells.indexOf(cell);
  if (section.name !== 'thead' && cells.some(({ name }) => name !== 'th')) return cells.slice(index + 1, index + 2);
  const column = cells.slice(0, index).reduce((sum, one) => sum + (Number(one.getAttribute('colspan')) || 1), 0);
  const laterSections = section === table ? [] : [...elementsAfter(section)].filter(({ name }) => name === 'tbody');
  const rows = [...elementsAfter(row), ...laterSections.flatMap((body) => body.children)];
  const below: Element[] = [];
  for (const next of rows) {
    if (next.children.every(({ name }) => name === 'th')) break;
    const value = cellAt(next, column);
    if (value) below.push(value);
  }
  return below;
}

function definitionsOf(term: Element): Element[] {
  const definitions: Element[] = [];
  for (const next of elementsAfter(term)) {
    if (next.name === 'dd') definitions.push(next);
    else if (definitions.length) break;
  }
  return definitions;
}

/** What follows on the label's line, up to the next label; or the next block, if the line is otherwise empty. */
function restOfLine(label: Node, opening: string): Match[] {
  let text = opening;
  const filled: Node[] = [];
  for (let node = label.nextSibling; node; node = node.nextSibling) {
    const own = node.nodeType === 3 ? node.data : visibleText(node);
    const hasValue = Boolean(opening) || filled.length > 0;
    if (node.nodeType === 1) {
      const isTwin = hasValue && label.nodeType === 1 && node.name === label.name;
      const isNextPair = label.nodeType === 1 && node.name === label.name && PAIR_LIKE.test(own);
      if (isTwin || isNextPair || LABEL_LIKE.test(own) || (hasValue && LINE_ENDS.test(node.name))) break;
      if (node.name !== 'br' && LINE_ENDS.test(node.name)) return [{ element: node }];
    } else if (node.previousSibling?.nodeType === 1 && node.previousSibling.name === 'br' && PAIR_LIKE.test(own)) break;
    text += own;
    if (/[^\s:：]/.test(own) || (node.nodeType === 1 && /^(?:img|input|meta)$/.test(node.name))) filled.push(node);
  }
  const [only, ...others] = filled;
  if (!opening && only?.nodeType === 1 && !others.length) return [{ element: only }];
  const value = text.replace(/\s+/g, ' ').replace(/^[ :：]+| ?[|·•,;]? ?$/g, '');
  return value && label.parentNode ? [{ element: label.parentNode, text: value }] : [];
}

/** The values of a label. `opening` is the part of the value that shares the label's text. */
export function besideLabel(label: Node, opening = ''): Match[] {
  const name = label.nodeType === 1 ? label.name : '';
  if (label.nodeType === 1 && name === 'dt') return definitionsOf(label).map((element) => ({ element }));
  if (label.nodeType === 1 && /^t[hd]$/.test(name)) return cellsFor(label).map((element) => ({ element }));
  return restOfLine(label, opening && label.nodeType === 3 && /\s$/.test(label.data) ? `${opening} ` : opening);
}

/** The items of a list that stands beside a label, or the match itself. */
export function itemsOf(match: Match): Match[] {
  const items = match.text === undefined ? selectAll(match.element, 'li') : [];
  return items.length ? items.map((element) => ({ element })) : [match];
}
