import type { DuckDBConnection, DuckDBMaterializedResult } from '@duckdb/node-api';
import { messageOf, SheafError } from '@sheaf/contract';
import { explained } from './errors.ts';
import { type Bindings, bind } from './parameters.ts';
import { cellJson, objectJson, typeName } from './values.ts';

export interface Bounds {
  rows: number;
  bytes: number;
}

/** The JSON of each row. */
export function* rowsOf(result: DuckDBMaterializedResult): Generator<string> {
  const [names, types] = [result.columnNames(), result.columnTypes()];
  for (let index = 0; index < result.chunkCount; index++) {
    const chunk = result.getChunk(index);
    const vectors = names.map((_, column) => chunk.getColumnVector(column));
    for (let row = 0; row < chunk.rowCount; row++) {
      const cells = vectors.map((vector, column) => cellJson(vector, row, types[column]));
      yield objectJson(names, cells);
    }
  }
}

/**
 * The rows are bounded by an outer LIMIT, not by streaming: the library ends a stream that fails as if it were whole.
 * That also gives each column a name of its own.
 */
async function execute(connection: DuckDBConnection, sql: string, bindings: Bindings, rows: number) {
  try {
    const prepared = await connection.prepare(`SELECT * FROM (\n${sql}\n) LIMIT ${rows}`);
    bind(prepared, bindings);
    return await prepared.run();
  } catch (error) {
    throw explained(new Error(messageOf(error).replace(/^LINE (\d+):/m, (_, line) => `LINE ${line - 1}:`)));
  }
}

/** The JSON of a statement's `columns`, `truncated` and `rows`. */
export async function select(
  connection: DuckDBConnection,
  sql: string,
  bindings: Bindings,
  bounds: Bounds,
): Promise<string> {
  const result = await execute(connection, sql, bindings, bounds.rows + 1);
  const rows: string[] = [];
  let bytes = 0;
  for (const row of rowsOf(result)) {
    if (rows.length === bounds.rows) break;
    bytes += Buffer.byteLength(row) + 1;
    if (bytes > bounds.bytes) {
      throw new SheafError(
        'QUERY_TOO_COSTLY',
        `The answer is past ${bounds.bytes} bytes at row ${rows.length + 1}. Select fewer columns or rows, or export the job.`,
      );
    }
    rows.push(row);
  }
  const columns = result.columnNames().map((name, index) => ({ name, type: typeName(result.columnType(index)) }));
  return `{"columns":${JSON.stringify(columns)},"truncated":${result.rowCount > rows.length},"rows":[${rows.join(',')}]}`;
}
