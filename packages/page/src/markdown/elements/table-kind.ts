import type { Element } from '../../dom/nodes.ts';
import { HEADING } from '../../dom/tags.ts';
import { visibleText } from '../../dom/text.ts';
import { findElement } from '../../dom/walk.ts';
import { isGutter } from './code-text.ts';
import type { Row } from './table-grid.ts';

/** A cell with more text than this, in a table with no header, is a column of the page. */
const MAX_DATA_CHARACTERS = 600;

const isStructure = ({ name, flags }: Element) => name === 'table' || name === 'pre' || (flags & HEADING) !== 0;

const isLong = (cell: Element) =>
  cell.textContent.length > MAX_DATA_CHARACTERS && visibleText(cell).length > MAX_DATA_CHARACTERS;

/** Highlighted code with its line numbers in the first column. */
export const isCodeTable = (rows: Row[]): boolean =>
  rows.length > 0 && rows.every(({ cells }) => cells.length === 2 && cells[0] !== undefined && isNumbering(cells[0]));

const isNumbering = (cell: Element) =>
  isGutter(cell) || (!findElement(cell, isTable) && findElement(cell, isGutter) !== undefined);

const isTable = ({ name }: Element) => name === 'table';

/** Whether the table arranges a page, rather than relating values. */
export function isLayoutTable(table: Element, rows: Row[]): boolean {
  const role = table.getAttribute('role');
  if (role === 'presentation' || role === 'none') return true;
  const hasHeader = rows.some(({ element, cells }) => element.parentNode?.name === 'thead' || cells[0]?.name === 'th');
  if (hasHeader) return rows.length === 1 && rows[0]?.cells.length === 1;
  if (rows.every(({ cells }) => cells.length < 2)) return true;
  return findElement(table, isStructure) !== undefined || rows.some(({ cells }) => cells.some(isLong));
}
