import type { DuckDBConnection } from '@duckdb/node-api';
import { mergeJsonObjects, type SqlTable } from '@sheaf/contract';
import type { ColumnType, TableColumn } from '@sheaf/dataset';
import { DESCRIPTIONS } from '../tables/catalog.ts';
import { sqlTypeOf } from '../tables/write.ts';
import { quoteName } from './instance.ts';
import { rowsOf } from './select.ts';

// Enough to see what a column holds, in an answer that stays small.
const TOP_VALUES = 5;
const SHOWN_CHARACTERS = 100;

const RANGE = 'min(value) AS min, max(value) AS max';
const LENGTHS = 'min(length(value)) AS "minLength", max(length(value)) AS "maxLength"';
// The sum of very large doubles overflows, and JSON has no infinity.
const AVERAGES = 'CASE WHEN max(abs(value::DOUBLE)) < 1e250 THEN avg(value) END AS mean, median(value) AS median';

/** Values are counted by their hash, so that a column of whole pages is not copied to be grouped. */
const frequencies = (shown: string) => `
  count(DISTINCT hash(value)) FILTER (value IS NOT NULL) AS "distinct",
  (SELECT coalesce(list({'value': shown, 'count': times} ORDER BY times DESC, shown), []) FROM (
    SELECT any_value(${shown}) AS shown, count(*) AS times FROM cells WHERE value IS NOT NULL
    GROUP BY hash(value) ORDER BY times DESC, shown LIMIT ${TOP_VALUES})) AS top`;

const FIGURES: Record<ColumnType['kind'], string[]> = {
  text: [LENGTHS, frequencies(`left(value, ${SHOWN_CHARACTERS})`)],
  integer: [RANGE, AVERAGES, frequencies('value')],
  number: [RANGE, AVERAGES, frequencies('value')],
  boolean: [frequencies('value')],
  date: [RANGE, frequencies('value')],
  timestamp: [RANGE, frequencies('value')],
  list: [LENGTHS],
  vector: [LENGTHS],
  struct: [],
  json: [],
};

async function onlyRow(connection: DuckDBConnection, sql: string): Promise<string> {
  const [row = '{}'] = rowsOf(await connection.run(sql));
  return row;
}

function profileOf(connection: DuckDBConnection, table: SqlTable, { name, type }: TableColumn): Promise<string> {
  const figures = ['count(*) - count(value) AS nulls', ...FIGURES[type.kind]];
  const cells = `SELECT ${quoteName(name)} AS value FROM ${table}`;
  return onlyRow(connection, `WITH cells AS NOT MATERIALIZED (${cells}) SELECT ${figures.join(', ')} FROM cells`);
}

/** The JSON that describes a table. With a connection to its rows, it is profiled too. */
export async function describeTable(
  name: SqlTable,
  columns: TableColumn[],
  signal: AbortSignal,
  connection?: DuckDBConnection,
): Promise<string> {
  const described: string[] = [];
  for (const column of columns) {
    signal.throwIfAborted();
    const profile = connection ? `{"profile":${await profileOf(connection, name, column)}}` : '{}';
    described.push(mergeJsonObjects(JSON.stringify({ name: column.name, type: sqlTypeOf(column.type) }), profile));
  }
  return mergeJsonObjects(
    JSON.stringify({ name, description: DESCRIPTIONS[name] }),
    connection ? await onlyRow(connection, `SELECT count(*) AS "rowCount" FROM ${name}`) : '{}',
    `{"columns":[${described.join(',')}]}`,
  );
}
