import { isRecord } from '@sheaf/contract';
import { escapeText, inline } from './inline.ts';

/** A table emptier than this reads worse than a list, and would grow with the square of the input. */
const MAX_CELLS_PER_VALUE = 4;
/** Renderers stop at a few hundred columns, and readers well before. */
const MAX_COLUMNS = 100;

const row = (cells: string[]) => `| ${cells.join(' | ')} |`;

/** The lines of a table with a column for every key, or undefined if the value does not suit one. */
export function tableLines(value: unknown): string[] | undefined {
  if (!Array.isArray(value) || !value.every(isRecord)) return undefined;
  const keys = value.flatMap((record) => Object.keys(record));
  const columns = [...new Set(keys)];
  if (columns.length === 0 || columns.length > MAX_COLUMNS) return undefined;
  if (columns.length * value.length > MAX_CELLS_PER_VALUE * keys.length) return undefined;
  return [
    row(columns.map(escapeText)),
    row(columns.map(() => '---')),
    ...value.map((record) => row(columns.map((key) => (Object.hasOwn(record, key) ? inline(record[key]) : '')))),
  ];
}
