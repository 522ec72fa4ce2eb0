export { CHUNK_COLUMNS, chunkRows, columnsOfRows, jsonOf, jsonTypeOf, pageColumns, pageRow } from './columns.ts';
export * from './fields.ts';
export * from './plan.ts';
export { planError } from './scope.ts';
export { columnOfStep, labelsOf } from './step-column.ts';
export * from './step-models.ts';
