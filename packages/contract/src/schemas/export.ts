import Type, { type Static } from 'typebox';
import { Closed, Flag, OneOfStrings, Text } from './builders.ts';

export const EXPORT_FILES = {
  ndjson: { contentType: 'application/x-ndjson', extension: 'ndjson' },
  csv: { contentType: 'text/csv', extension: 'csv' },
  parquet: { contentType: 'application/vnd.apache.parquet', extension: 'parquet' },
  markdown: { contentType: 'application/zip', extension: 'zip' },
} as const;

export const ExportQuery = Closed({
  format: Type.Optional(OneOfStrings(['ndjson', 'csv', 'parquet', 'markdown'], { default: 'ndjson' })),
  table: Type.Optional(
    OneOfStrings(['pages', 'records'], {
      description: 'Without it, NDJSON has whole documents, and CSV and Parquet have `records` if there are any.',
    }),
  ),
  columns: Text('Only these columns of the table, in this order, with commas between them.'),
  onlyKept: Flag('Leave out the records that a `filter` step dropped.'),
  spreadsheet: Flag('False gives a CSV for programs: no byte-order mark, and no cell is guarded or cut.'),
});
export type ExportQuery = Static<typeof ExportQuery>;

export const ExportAnswer = {
  description: 'The file, streamed. A transfer that breaks off is not the whole file.',
  headers: {
    'x-export-partial': Type.Boolean({ description: 'True when the job was still running, and may gain results.' }),
    'x-job-status': OneOfStrings(['scraping', 'completed', 'failed', 'cancelled']),
  },
  content: Object.fromEntries(
    Object.values(EXPORT_FILES).map(({ contentType }) => [contentType, { schema: Type.String({ format: 'binary' }) }]),
  ),
};
