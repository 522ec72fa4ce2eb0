import { LIMITS } from '@sheaf/contract';
import { parseHtml } from '../../dom/parse.ts';
import { escapeLineStarts, escapeText } from '../../markdown/escape.ts';
import type { TextReading } from '../../read/types.ts';
import { pageHtml, tableHtml, tag } from '../page-html.ts';
import { linkedHtml, readVerbatim } from './plain.ts';
import { checkTableSize, readRows } from './rows.ts';

/** A cell is an element and its text, and may hold a link and its row's element too. */
const MAX_HTML_CELLS = LIMITS.pageNodes / 4;
/** A report's title, date and source; more lone cells than this are a column of data. */
const MAX_TITLE_ROWS = 10;

const filledCells = (row: string[]) => row.filter(Boolean).length;

/** The rows above the header: each has one cell, in a table that has more. */
function countTitleRows(rows: string[][]): number {
  const top = rows.slice(0, MAX_TITLE_ROWS + 1);
  const count = top.findIndex((row) => filledCells(row) > 1 || !row[0]);
  // Over two columns, `name,` is as likely a header with a name missing; a header has no figures in it.
  const isHeader =
    top[count]?.every((cell) => !/^[\d.,-]+$/.test(cell)) || top[0]?.length === 1 || (top[count]?.length ?? 0) > 2;
  return count > 0 && isHeader ? count : 0;
}

/** The number of columns, less the empty ones that spreadsheets add on the right. */
const widthOf = (rows: string[][]) => rows.reduce((width, row) => Math.max(width, row.findLastIndex(Boolean) + 1), 0);

const cellMarkdown = (cell: string) => escapeText(cell).replaceAll('|', '\\|').replaceAll('\n', '<br>');

function tableMarkdown(rows: string[][], width: number): string {
  const lines = rows.map((row) => `| ${row.map(cellMarkdown).join(' | ')} |`);
  return lines.toSpliced(1, 0, `|${' --- |'.repeat(width)}`).join('\n');
}

/** A table that was copied from a chat keeps its code fence. */
function unfenced(text: string): string {
  const trimmed = text.trimEnd();
  return /^```\w*\n/.test(trimmed) && trimmed.endsWith('\n```') ? trimmed.slice(trimmed.indexOf('\n') + 1, -3) : text;
}

export function readCsv(source: string): TextReading {
  const warnings: string[] = [];
  const all = readRows(unfenced(source.replace(/\r\n?/g, '\n').replace(/^\n+/, '')), warnings);
  for (const row of all) for (const [index, cell] of row.entries()) row[index] = cell.trim();
  const titles = all.splice(0, countTitleRows(all)).map((row) => row.join(''));
  const width = widthOf(all);
  if (width === 0) return readVerbatim('', '');
  checkTableSize(all.length, all.length * width);
  for (const row of all) {
    while (row.length < width) row.push('');
    row.length = width;
  }
  const markdown = [...titles.map((title) => escapeLineStarts(escapeText(title))), tableMarkdown(all, width)].join(
    '\n\n',
  );
  const properties = { title: titles[0] };
  if (all.length * (width + 1) > MAX_HTML_CELLS) {
    const reading = readVerbatim(source, markdown, properties);
    const note = `The table has more than ${MAX_HTML_CELLS} cells, so its HTML is plain text.`;
    return { ...reading, warnings: [...warnings, ...reading.warnings, note] };
  }
  const cells = all.map((row) => row.map((cell) => linkedHtml(cell).replaceAll('\n', '<br>')));
  const html = titles.map((title) => tag('p', title)).join('') + tableHtml(cells);
  return { root: parseHtml(pageHtml(html, properties)), markdown, warnings };
}
