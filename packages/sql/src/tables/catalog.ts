import type { RowError, SqlTable } from '@sheaf/contract';
import { pagesTable, type TableColumn } from '@sheaf/dataset';
import { columnsOf, structureColumns } from './structure.ts';

export const DESCRIPTIONS: Record<SqlTable, string> = {
  pages: 'A row for each document. Other tables join on `page`.',
  sections: 'A row for each heading, with the Markdown up to the next.',
  chunks: "The job's own chunks if it asked for them, or else the `chunks` format's defaults.",
  code_blocks: "The code blocks in each page's Markdown.",
  links: "The links in each page's Markdown.",
  images: "The images in each page's Markdown.",
  table_cells: "The cells of each table's body, with their column's header.",
  records: 'Extracted and enriched values: a row for each object, list item or enriched row.',
  failures: 'Pages that gave no document.',
};

export type FailedPage = Pick<RowError, 'url' | 'code' | 'error' | 'timestamp'>;

const FAILURE_COLUMNS = columnsOf({ url: 'text', code: 'text', error: 'text', failed_at: 'timestamp' });

export const failureRow = ({ url, code, error, timestamp }: FailedPage): unknown[] => [url, code, error, timestamp];

/** Of the tables that are alike in every job. */
export function fixedColumns(name: Exclude<SqlTable, 'records'>): TableColumn[] {
  if (name === 'pages') return pagesTable.columns;
  return name === 'failures' ? FAILURE_COLUMNS : structureColumns(name);
}
