import type { DuckDBConnection } from '@duckdb/node-api';
import type { SqlTable } from '@sheaf/contract';
import type { ColumnType, TableColumn } from '@sheaf/dataset';
import { quoteName } from '../engine/instance.ts';

const SCALARS = {
  text: 'VARCHAR',
  integer: 'BIGINT',
  number: 'DOUBLE',
  boolean: 'BOOLEAN',
  date: 'DATE',
  timestamp: 'TIMESTAMPTZ',
  json: 'JSON',
};

const declarations = (columns: TableColumn[]): string =>
  columns.map(({ name, type }) => `${quoteName(name)} ${sqlTypeOf(type)}`).join(', ');

export function sqlTypeOf(type: ColumnType): string {
  if (type.kind === 'list') return `${sqlTypeOf(type.item)}[]`;
  if (type.kind === 'struct') return `STRUCT(${declarations(type.fields)})`;
  return type.kind === 'vector' ? `FLOAT[${type.dimensions ?? ''}]` : SCALARS[type.kind];
}

export const createStatement = (name: SqlTable, columns: TableColumn[]): string =>
  `CREATE OR REPLACE TABLE ${name} (${declarations(columns)});`;

// JSON.stringify escapes a surrogate only when it has no partner, and DuckDB refuses those.
const BACKSLASH_OR_SURROGATE = /\\\\|\\ud[89a-f][\da-f]{2}/g;
const wellFormed = (json: string) =>
  json.includes('\\ud') ? json.replace(BACKSLASH_OR_SURROGATE, (found) => (found === '\\\\' ? found : '\uFFFD')) : json;

/** Rows cross into DuckDB as one JSON text, which costs far less than a call for each value. */
export async function insertRows(
  connection: DuckDBConnection,
  name: SqlTable,
  columns: TableColumn[],
  rows: unknown[][],
): Promise<void> {
  if (!rows.length) return;
  const shape = [{ ...columns.map(({ type }) => sqlTypeOf(type)) }];
  await connection.run(`INSERT INTO ${name} SELECT unnest(from_json($1, $2), max_depth := 2)`, [
    wellFormed(JSON.stringify(rows.map((row) => ({ ...row })))),
    JSON.stringify(shape),
  ]);
}
