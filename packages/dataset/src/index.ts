export { exportDataset } from './export/index.ts';
export { pagesTable } from './tables/pages.ts';
export { RecordSurvey, recordsTable, recordsToEnrich } from './tables/records.ts';
export { type Entry, eachEntry, isDocument, parseEntry, type Table } from './tables/table.ts';
export { type ColumnType, type TableColumn, typeOfSchema } from './types/column-type.ts';
