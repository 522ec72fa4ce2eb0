import Papa from 'papaparse';
import { jsonText, oneLine } from './printable.ts';

// One long cell must not pad every other row of its column.
const WIDEST_PADDING = 60;

const cellText = (value: unknown) => (typeof value === 'object' ? jsonText(value) : String(value));

/** Columns for the eye. No value is cut. */
export function tableText(rows: unknown[][]): string {
  const cells = rows.map((row) => row.map((value) => oneLine(cellText(value ?? ''))));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, Math.min(row[column]?.length ?? 0, WIDEST_PADDING)), 0),
  );
  const lineOf = (row: string[]) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ');
  return cells.map((row) => lineOf(row).trimEnd()).join('\n');
}

// Text that a spreadsheet would run, also after blanks. Digits with a minus are how large integers arrive.
const FORMULA = /^(?!-\d+(?:\.\d+)?$)(?:\s*[=+\-@]|[\t\r\n])/;

export function csvText(rows: unknown[][]): string {
  const cells = rows.map((row) => row.map((value) => (value && typeof value === 'object' ? jsonText(value) : value)));
  return `${Papa.unparse(cells, { newline: '\n', escapeFormulae: FORMULA })}\n`;
}
