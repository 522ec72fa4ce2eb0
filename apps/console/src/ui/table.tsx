import type { ComponentChildren } from 'preact';
import { clip, count } from './format.ts';
import { Paged } from './pager.tsx';
import { Scroller } from './scroller.tsx';

// With a page of rows, this keeps a table to a few thousand cells.
const MOST_COLUMNS = 60;

interface Props<Row> {
  label: string;
  headers: readonly string[];
  rows: readonly Row[];
  cells: (row: Row) => ComponentChildren[];
}

export function Table<Row>({ label, headers, rows, cells }: Props<Row>) {
  const shown = (list: readonly ComponentChildren[]) =>
    list.slice(0, MOST_COLUMNS).map((cell) => (typeof cell === 'string' ? clip(cell) : cell));
  return (
    <Paged noun="Rows" items={rows}>
      {(page, from) => (
        <Scroller label={label} class="table">
          <table>
            {headers.length > MOST_COLUMNS && (
              <caption>
                The first {MOST_COLUMNS} of {count(headers.length)} columns
              </caption>
            )}
            <thead>
              <tr>
                {shown(headers).map((header, column) => (
                  <th key={column} scope="col">
                    {header}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {page.map((row, index) => (
                <tr key={from + index}>
                  {shown(cells(row)).map((cell, column) => (
                    <td key={column}>{cell}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </Scroller>
      )}
    </Paged>
  );
}
