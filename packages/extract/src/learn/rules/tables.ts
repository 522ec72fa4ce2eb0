import { closest, type Element, selectOne, visibleText } from '@sheaf/page';
import type { Priced } from '../types.ts';
import { cssString } from './names.ts';

/** As lasting as a label. */
const HEADED_COST = 2.6;

/** A first row of plain cells that names the columns: it is set in bold, or has words where the next has figures. */
export function isPlainHeading(row: Element): boolean {
  const [first, next] = row.name === 'tr' ? (row.parentNode?.children ?? []) : [];
  const table = first === row ? closest(row, ({ name }) => name === 'table') : undefined;
  if (!next || !table || selectOne(table, 'th')) return false;
  const isBold = ({ children }: Element) => children.every((cell) => selectOne(cell, 'b, strong'));
  const hasFigures = (one: Element) => /\d/.test(visibleText(one));
  return (isBold(row) && !isBold(next)) || (!hasFigures(row) && hasFigures(next));
}

/** Names the rows of a table by one of its headings. */
export function rowsByHeading(row: Element): Priced<string>[] {
  const table = row.name === 'tr' ? closest(row, ({ name }) => name === 'table') : undefined;
  const texts =
    (table &&
      selectOne(table, 'tr')
        ?.children.filter(({ name }) => name === 'th')
        .map(visibleText)) ??
    [];
  const heading = texts.find((text) => /^[\p{L} ]{3,30}$/u.test(text));
  return heading ? [{ choice: `table:has(th:contains(${cssString(heading)})) > tbody > tr`, cost: HEADED_COST }] : [];
}
