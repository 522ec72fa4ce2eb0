import { type Dataset, type ExportQuery, nearestName, SheafError } from '@sheaf/contract';
import { pagesTable } from '../tables/pages.ts';
import { recordsTable } from '../tables/records.ts';
import { eachEntry, type Table } from '../tables/table.ts';
import type { TableColumn } from '../types/column-type.ts';

export interface Rows {
  columns: TableColumn[];
  rows: AsyncIterable<unknown[]>;
}

async function chooseTable(dataset: Dataset, { table, onlyKept }: ExportQuery): Promise<Table> {
  if (table === 'pages') {
    if (dataset.kind !== 'enrich') return pagesTable;
    throw new SheafError('BAD_REQUEST', 'An enrich job has no pages. Ask for table=records.');
  }
  const records = await recordsTable(dataset, onlyKept);
  const hasRecords = records.count > 0 || dataset.kind === 'enrich' || dataset.recordColumns.length > 0;
  return table || hasRecords ? records : pagesTable;
}

function placesOf({ columns }: Table, wanted: string | undefined, hasPages: boolean): number[] {
  const names = columns.map(({ name }) => name);
  if (wanted === undefined) return [...names.keys()];
  const places = wanted.split(',').map((given) => {
    const place = names.indexOf(names.includes(given) ? given : given.trim());
    if (place >= 0) return place;
    const shown = given.slice(0, 100);
    const isOfPages = hasPages && pagesTable.columns.some(({ name }) => name === shown.trim());
    const cure = isOfPages ? 'Ask for table=pages, which has it.' : `The nearest is "${nearestName(shown, names)}".`;
    throw new SheafError('BAD_REQUEST', `The table has no column ${JSON.stringify(shown)}. ${cure}`);
  });
  return [...new Set(places)];
}

/** The table that an export asks for. Its columns are settled before its first row is made. */
export async function rowsToExport(dataset: Dataset, query: ExportQuery): Promise<Rows> {
  const table = await chooseTable(dataset, query);
  const places = placesOf(table, query.columns, dataset.kind !== 'enrich');
  async function* rows() {
    for await (const [entry, index] of eachEntry(dataset))
      for (const row of table.rowsOf(entry, index)) yield places.map((place) => row[place]);
  }
  return { columns: places.flatMap((place) => table.columns[place] ?? []), rows: rows() };
}
