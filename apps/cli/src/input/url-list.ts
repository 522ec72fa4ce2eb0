import { usageError } from '../exit.ts';
import { isAddress, startsAsAddress, unwrapped } from './address.ts';
import { type DecodedText, unknownCodePage } from './files.ts';
import { addressColumn, isComment, isLikelyName, type Row } from './url-table.ts';

export interface UrlList {
  urls: string[];
  /** A sentence for each line that should have had an address. */
  rejects: string[];
}

const QUOTED_CHARACTERS = 80;

const cellOf = ({ cells }: Row) => cells[0] ?? '';

function jsonItems(text: string): Row[] | undefined {
  try {
    const items: unknown = JSON.parse(text);
    if (!Array.isArray(items)) return undefined;
    return items.map((item, index) => ({ line: index + 1, cells: [typeof item === 'string' ? item.trim() : ''] }));
  } catch {
    return undefined;
  }
}

/** `https://a.example/x,Lamp` on every line may be a table, or addresses that have commas. */
function refuseAmbiguous(rows: Row[], name: string): void {
  const lines = rows.map(cellOf).filter(startsAsAddress);
  for (const delimiter of [',', ';', '|']) {
    if (lines.length < 2 || !lines.every((line) => line.includes(delimiter))) continue;
    throw usageError(
      `Every line of ${name} has a "${delimiter}", and there is no header; give --column 1 if it is a table, or put a line "url" first if it is not.`,
    );
  }
}

function plainLines(text: string, name: string): Row[] {
  const rows = text
    .split('\n')
    .map((line, index) => ({ line: index + 1, cells: [unwrapped(line)] }))
    .filter((row) => /[^,;|]/.test(cellOf(row)) && !isComment(row));
  // What stands above the first address is a title or a header, unless it was meant to be an address itself.
  const first = Math.max(
    0,
    rows.findIndex((row) => startsAsAddress(cellOf(row)) || /\/\/|^\//.test(cellOf(row))),
  );
  const body = rows.slice(first);
  if (!rows.slice(0, first).map(cellOf).some(isLikelyName)) refuseAmbiguous(body, name);
  return body;
}

function rejection(row: Row, name: string): string {
  const [cell, place] = [cellOf(row), `Line ${row.line} of ${name}`];
  if (row.isTooWide) return `${place} has more cells than the header, and is left out. Put its cells in quotes.`;
  if (!cell) return `${place} has no address, and is left out.`;
  const cure = startsAsAddress(cell) && /\s/.test(cell) ? ' Write a space as %20.' : '';
  return `${place} is not an address, and is left out: "${cell.slice(0, QUOTED_CHARACTERS)}".${cure}`;
}

/** Reads one address a line, a JSON list, or a table's column, which is found unless `column` names it. */
export function parseUrlList({ text, isGuess }: DecodedText, name: string, column?: string): UrlList {
  const rows = jsonItems(text) ?? addressColumn(text, name, column) ?? plainLines(text, name);
  const list: UrlList = { urls: [], rejects: [] };
  for (const row of rows) {
    if (isGuess && /\P{ASCII}/u.test(cellOf(row))) throw unknownCodePage(name, row.line);
    if (isAddress(cellOf(row)) && !row.isTooWide) list.urls.push(cellOf(row));
    else list.rejects.push(rejection(row, name));
  }
  if (list.urls.length) return list;
  const cure = list.rejects[0] ?? 'Give one a line, or a CSV with a column of them.';
  throw usageError(`${name} has no addresses. ${cure}`);
}
