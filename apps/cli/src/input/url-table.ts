import { nearestName } from '@sheaf/contract';
import Papa from 'papaparse';
import { usageError } from '../exit.ts';
import { hasScheme, isAddress, startsAsAddress, unwrapped } from './address.ts';
import { lineAt } from './files.ts';

export interface Row {
  line: number;
  cells: string[];
  /** It has more cells than the header, so its address may have been cut at a delimiter. */
  isTooWide?: boolean;
}

const DELIMITERS = ['\t', ';', ',', '|', ' '];
// Any other delimiter shows beside the header's "url".
const BESIDE_URL_HEADER = /([!$%&*+:=@^~¦§])"?url"?(?:\1|$)|^"?url"?([!$%&*+:=@^~¦§])/im;
// A title, a header and enough rows to tell a table by.
const SAMPLED_ROWS = 200;
// The likeliest first.
const COLUMN_NAMES = [/^ur[li]s?$/, /^(?:links?|href|loc|address|pages?|website|(?:page|source)[ _-]?url)$/];

export const isComment = ({ cells: [first = '', ...others] }: Row) =>
  /^(?:#|\/\/\s)/.test(first) && !(/^#\d*$/.test(first) && others.length);

function parse(text: string, delimiter: string, preview = 0): { rows: Row[]; openQuoteAt?: number } {
  const rows: Row[] = [];
  let [line, start] = [1, 0];
  let openQuoteAt: number | undefined;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    preview,
    step({ data, errors, meta }) {
      const row = { line, cells: data.map(unwrapped) };
      if (errors.some(({ code }) => code === 'MissingQuotes')) openQuoteAt ??= line;
      if (row.cells.some(Boolean) && !isComment(row)) rows.push(row);
      line += lineAt(text.slice(start, meta.cursor), Infinity) - 1;
      start = meta.cursor;
    },
  });
  return { rows, openQuoteAt };
}

export const isLikelyName = (name: string) => COLUMN_NAMES.some((pattern) => pattern.test(name.toLowerCase()));

/** The header stands above the first address: the row that names such a column, or else the last. Titles may precede it. */
function split(rows: Row[]): { header: string[]; body: Row[] } {
  const first = rows.findIndex(({ cells }) => cells.some(startsAsAddress));
  const named = rows.findIndex(({ cells }) => cells.some(isLikelyName) && !cells.some(startsAsAddress));
  const isNamed = named >= 0 && (named < first || !rows.slice(0, named).some(({ cells }) => cells.some(hasScheme)));
  const at = isNamed && rows.length > named + 1 ? named : first - 1;
  return { header: rows[at]?.cells ?? [], body: first < 0 ? [] : rows.slice(at + 1) };
}

/** How many rows speak for this delimiter. Addresses hold commas too, so a delimiter in one says nothing by itself. */
function support(text: string, delimiter: string, isKnownTable: boolean): number {
  const { header, body } = split(parse(text, delimiter, SAMPLED_ROWS).rows);
  const isRegular = header.length > 1 && body.every(({ cells }) => cells.length === header.length);
  const namesAddresses = header.length > 1 && header.some(isLikelyName);
  const rows = body.filter(({ cells }) => cells.length > 1 && cells.some(isAddress));
  // Spaces part the words of a title too.
  if (delimiter === ' ') return isKnownTable || (isRegular && namesAddresses) ? rows.length : 0;
  if (namesAddresses) return SAMPLED_ROWS + rows.length;
  const isSure = isKnownTable || delimiter === '\t' || isRegular;
  const telling = rows.filter(
    ({ cells: [first = '', ...others] }) => isSure || !isAddress(first) || !others.some(Boolean),
  );
  return telling.length * 2 >= body.length ? telling.length : 0;
}

function delimiterOf(text: string, isKnownTable: boolean): string | undefined {
  const beside = BESIDE_URL_HEADER.exec(text.slice(0, Math.max(0, text.search(/https?:\/\//i))))?.slice(1) ?? [];
  const delimiters = [...DELIMITERS, ...beside.filter(Boolean)];
  const scores = delimiters.map((delimiter) => support(text, delimiter, isKnownTable));
  const best = Math.max(...scores);
  return best ? delimiters[scores.indexOf(best)] : undefined;
}

function namedColumn(wanted: string, header: string[], name: string): number {
  const index = header.findIndex((cell) => cell.toLowerCase() === wanted.toLowerCase());
  if (index >= 0) return index;
  if (/^[1-9]\d*$/.test(wanted)) return Number(wanted) - 1;
  const cure = header.length ? `did you mean "${nearestName(wanted, header)}"?` : 'it has no header, so give a number.';
  throw usageError(`${name} has no column "${wanted}"; ${cure}`);
}

function findColumn(header: string[], body: Row[], name: string): number {
  const columnsWith = (test: (cell: string) => boolean) => [
    ...new Set(body.flatMap(({ cells }) => cells.flatMap((cell, index) => (test(cell) ? index : [])))),
  ];
  const possible = columnsWith(isAddress);
  const named = COLUMN_NAMES.map((pattern) =>
    possible.filter((index) => pattern.test(header[index]?.toLowerCase() ?? '')),
  );
  // A file's name looks like a bare host, so whole addresses go first.
  const candidates = [...named, columnsWith(hasScheme), possible].find((columns) => columns.length) ?? [];
  if (candidates.length < 2) return candidates[0] ?? 0;
  const names = candidates.map((index) => (header[index] ? `"${header[index]}"` : index + 1));
  throw usageError(`${name} has addresses in the columns ${names.join(' and ')}; choose one with --column.`);
}

/** The cells of a table's column of addresses, a row for each. Undefined if the text is not a table. */
export function addressColumn(written: string, name: string, wanted: string | undefined): Row[] | undefined {
  const declared = /^"?sep=(.)"?\n/i.exec(written)?.[1];
  const text = declared ? written.slice(written.indexOf('\n')) : written;
  const delimiter = declared ?? delimiterOf(text, wanted !== undefined);
  if (!delimiter) return undefined;
  const { rows, openQuoteAt } = parse(text, delimiter);
  if (openQuoteAt) throw usageError(`A quote on line ${openQuoteAt} of ${name} is never closed; close or remove it.`);
  const { header, body } = split(rows);
  const column = wanted === undefined ? findColumn(header, body, name) : namedColumn(wanted, header, name);
  const overflows = (cells: string[]) => header.some(isLikelyName) && cells.slice(header.length).some(Boolean);
  return body.map(({ line, cells }) => ({ line, cells: [cells[column] ?? ''], isTooWide: overflows(cells) }));
}
