import { distinctNames } from '../tables/names.ts';
import { fieldOf, type TableColumn } from '../types/column-type.ts';
import type { Rows } from './rows.ts';

// Excel's limits. It spills a longer cell into the next rows, where text is no longer guarded.
const CELL_LENGTH = 32_767;
const SHEET_COLUMNS = 16_384;
const CUT_MARK = '… [cut to fit a cell]';

// Some spreadsheets pass over blanks before a formula, or take the full-width signs for these.
const FORMULA_START = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:[.,]\d+)*(?:e[+-]?\d+)?%?$/i;

function forSpreadsheet(given: string): string {
  const whole = given.replaceAll('\0', '\uFFFD');
  const isFormula = FORMULA_START.test(whole) && (whole.length > CELL_LENGTH || !NEGATIVE_NUMBER.test(whole));
  const text = isFormula ? `'${whole}` : whole;
  if (text.length <= CELL_LENGTH) return text;
  return text.slice(0, CELL_LENGTH - CUT_MARK.length).replace(/[\uD800-\uDBFF]$/, '') + CUT_MARK;
}

/** Empty text is quoted, which tells it from null. */
const quoted = (text: string) => (/^$|[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

interface Leaf {
  name: string;
  read(row: unknown[]): unknown;
}

function leavesOf({ name, type }: TableColumn, read: Leaf['read']): Leaf[] {
  if (type.kind !== 'struct') return [{ name, read }];
  return type.fields.flatMap((field) =>
    leavesOf({ ...field, name: `${name}.${field.name}` }, (row) => fieldOf(read(row), field.name)),
  );
}

/** RFC 4180. A struct has a dotted column for each field; other nested values are JSON. */
export async function* csvLines({ columns, rows }: Rows, isForSpreadsheet: boolean) {
  const whole = columns.map((column, at) => ({ ...column, read: (row: unknown[]) => row[at] }));
  const dotted = whole.flatMap((column) => leavesOf(column, column.read));
  const leaves = dotted.length <= SHEET_COLUMNS ? dotted : whole;
  const cell = (value: unknown) => {
    if (value === null) return '';
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    return quoted(isForSpreadsheet ? forSpreadsheet(text) : text);
  };
  // Readers pass over a blank line, which a lone null would make.
  const line = (values: unknown[]) => `${values.map(cell).join(',') || '""'}\r\n`;
  if (isForSpreadsheet) yield '\uFEFF';
  yield line(distinctNames(leaves.map(({ name }) => name)));
  for await (const row of rows) yield line(leaves.map(({ read }) => read(row)));
}
