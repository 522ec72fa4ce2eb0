import type { InlineNode, Table } from '@sheaf/contract';
import { inlineText } from '../text/plain-text.ts';
import type { Format } from './format.ts';

const rowText = (row: InlineNode[][]) => row.map((cell) => inlineText(cell).trim());

/** An empty header becomes `column_3` and a repeated one `Name_2`, but never a name that another column has. */
function recordKeys(headers: string[]): string[] {
  const taken = new Set(headers);
  const unused = new Set(headers);
  const suffixes = new Map<string, number>();
  return headers.map((header, index) => {
    if (header && unused.delete(header)) return header;
    const name = header || `column_${index + 1}`;
    let suffix = suffixes.get(name) ?? 1;
    let key = name;
    while (taken.has(key)) key = `${name}_${++suffix}`;
    suffixes.set(name, suffix);
    taken.add(key);
    return key;
  });
}

const cellsOf = (rows: string[][]): Table['cells'] =>
  rows.flatMap((cells, row) =>
    cells.map((value, column) => ({ rowType: row ? ('data' as const) : ('header' as const), row, column, value })),
  );

export const tables: Format<'tables'> = (document, { includeCells }) =>
  document.tables.map(({ node, line }, index) => {
    const headers = rowText(node.header);
    const rows = node.rows.map(rowText);
    const keys = recordKeys(headers);
    const records = rows.map((row) => Object.fromEntries(keys.map((key, column) => [key, row[column] ?? ''])));
    const cells = includeCells && { cells: cellsOf([headers, ...rows]) };
    return { index, line, headers, alignments: node.alignments, rows, records, ...cells };
  });
