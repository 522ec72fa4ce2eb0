import { LIMITS } from '@sheaf/contract';
import Papa from 'papaparse';
import { oversizedFile } from '../errors.ts';

const SEPARATORS = [',', ';', '\t', '|'];
/** Excel's own way to name the separator. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*\n/i;
/** Enough rows to outweigh a title and some notes above the header. */
const SAMPLED_CHARACTERS = 64 * 1024;
const SAMPLED_ROWS = 200;
/** Two lines of prose have the same number of commas by chance. */
const MIN_UNNAMED_ROWS = 3;

/** A file of the largest size holds this many cells of three characters, and this many rows of fifteen. */
const MAX_CELLS = LIMITS.uploadBytes / 4;
const MAX_ROWS = LIMITS.uploadBytes / 16;

export function checkTableSize(rows: number, cells: number): void {
  if (rows > MAX_ROWS) throw oversizedFile(`The table has more than ${MAX_ROWS} rows`);
  if (cells > MAX_CELLS) throw oversizedFile(`The table has more than ${MAX_CELLS} cells`);
}

function countOf(mark: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
  return count;
}

const isFilled = (row: string[]) => row.some((cell) => cell.trim());

/** People type a space after the separator, which would make the quote that follows a part of the text. */
function tighten(text: string, separator: string): string {
  if (!text.includes(`${separator} "`)) return text;
  const isOutsideQuotes = (index: number) => index % 2 === 0;
  return text
    .split('"')
    .map((part, index) => (isOutsideQuotes(index) && part.endsWith(`${separator} `) ? part.slice(0, -1) : part))
    .join('"');
}

function parse(text: string, delimiter: string, preview = 0) {
  const { data, errors } = Papa.parse<string[]>(tighten(text, delimiter), { delimiter, newline: '\n', preview });
  return { rows: data.filter(isFilled), isMisquoted: errors.some(({ type }) => type === 'Quotes') };
}

const sampleOf = (text: string, separator: string) =>
  parse(text.slice(0, SAMPLED_CHARACTERS), separator, SAMPLED_ROWS).rows;

/** The commonest number of cells above one, and how many rows have it. */
function usualWidth(rows: string[][]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
  return { width, count };
}

/** The one that splits the most rows. Commas also stand in numbers and prose, so they lose a tie. */
function separatorOf(text: string): string {
  const scored = SEPARATORS.map((separator) => {
    const rows = sampleOf(text, separator);
    const split = rows.filter(({ length }) => length > 1).length;
    const strayQuotes = rows.filter((row) => row.some((cell) => /^[^"]*"$|[,;\t|]"/.test(cell.slice(-200)))).length;
    return { separator, score: (split + usualWidth(rows).count - strayQuotes) / (rows.length || 1) };
  });
  const best = scored.reduce((a, b) => (b.score >= a.score ? b : a));
  return best.score > 1 / 2 ? best.separator : ',';
}

/** The rows that hold anything. `text` has Unix line ends. */
export function readRows(text: string, warnings: string[]): string[][] {
  const [line = '', named] = SEPARATOR_LINE.exec(text) ?? [];
  const body = text.slice(line.length);
  const separator = named ?? separatorOf(body);
  checkTableSize(countOf('\n', body), countOf(separator, body));
  const { rows, isMisquoted } = parse(body, separator);
  if (!isMisquoted) return rows;
  warnings.push(
    'The file has a quotation mark that is not closed or not doubled, so quotes were read as ordinary text.',
  );
  return body
    .split('\n')
    .map((each) => each.split(separator))
    .filter(isFilled);
}

/** Whether text with no name and no type is a table: even rows, under a header of short names. */
export function looksTabular(start: string): boolean {
  const text = start.replace(/\r\n?/g, '\n');
  if (SEPARATOR_LINE.test(text)) return true;
  const rows = sampleOf(text, separatorOf(text));
  const { width, count } = usualWidth(rows);
  const isHeader = rows[0]?.length === width && rows[0].every((cell) => /^\p{L}[^.!?:={}]{0,40}$/u.test(cell));
  // The sample may end in the middle of a row.
  return isHeader && count >= Math.max(MIN_UNNAMED_ROWS, rows.length - 1);
}
