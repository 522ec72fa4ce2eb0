import type { DuckDBConnection } from '@duckdb/node-api';
import { isRecord, SQL_TABLES, type SqlTable } from '@sheaf/contract';
import { explained, invalidQuery } from './errors.ts';

/** One SELECT, as DuckDB's own parser reads it. */
export interface Statement {
  /** With no closing semicolon, so that it can be a subquery. */
  sql: string;
  tables: SqlTable[];
  /** In lower case. Positional ones are named by their number. */
  parameters: string[];
}

// The others read files, run SQL from a string, or read or change the engine's state.
const TABLE_FUNCTIONS = ['unnest', 'range', 'generate_series', 'json_each', 'json_tree', 'repeat', 'repeat_row'];
const CLOSED_NAMES = new Set(['current_setting', 'pg_settings', 'json_serialize_plan', 'write_log']);

async function syntaxTreeOf(connection: DuckDBConnection, sql: string): Promise<string> {
  const result = await connection.runAndReadAll('SELECT json_serialize_sql($1::VARCHAR, skip_null := true)', [sql]);
  return String(result.value(0, 0));
}

function* nodesOf(tree: unknown): Generator<Record<string, unknown>> {
  const waiting = [tree];
  while (waiting.length) {
    const node = waiting.pop();
    if (isRecord(node)) yield node;
    if (typeof node === 'object' && node) for (const child of Object.values(node)) waiting.push(child);
  }
}

const folded = (name: unknown) => String(name).toLowerCase();

function checkNode(node: Record<string, unknown>): void {
  const name = folded(node.function_name ?? node.table_name);
  if (CLOSED_NAMES.has(name)) throw invalidQuery(`${name} is not available: a query reads only its job's tables.`);
  if (node.type !== 'TABLE_FUNCTION' || !isRecord(node.function)) return;
  const called = folded(node.function.function_name);
  if (TABLE_FUNCTIONS.includes(called)) return;
  throw invalidQuery(
    `${called}() is not available: a query reads only its job's tables. The table functions are ${TABLE_FUNCTIONS.join(', ')}.`,
  );
}

/** Blanks runs of semicolons from the end, for as long as the parser sees no difference. */
async function withoutSemicolons(connection: DuckDBConnection, sql: string, tree: string): Promise<string> {
  let text = sql;
  for (let at = text.lastIndexOf(';'); at >= 0; at = text.lastIndexOf(';')) {
    let start = at;
    while (/[\s;]/.test(text.charAt(start - 1))) start--;
    const blanked = text.slice(0, start) + text.slice(start).replaceAll(';', ' ');
    if ((await syntaxTreeOf(connection, blanked)) !== tree) break;
    text = blanked;
  }
  return text.replace(/^[\s;]+/, (start) => start.replaceAll(';', ' '));
}

// A constant such as 1e999 is written as a bare word, which is not JSON.
const STRING_OR_BARE_WORD = /"[^"\\]*(?:\\.[^"\\]*)*"|-?Infinity|NaN/g;
const parseTree = (json: string): unknown =>
  JSON.parse(json.replace(STRING_OR_BARE_WORD, (token) => (token.startsWith('"') ? token : 'null')));

/** Parses `sql` without binding or running it, and refuses all but one SELECT that keeps to the job's tables. */
export async function readStatement(connection: DuckDBConnection, sql: string): Promise<Statement> {
  if (sql.includes('\0')) throw invalidQuery('The SQL has a NUL character. Remove it, or write chr(0).');
  const json = await syntaxTreeOf(connection, sql);
  const tree = parseTree(json);
  if (!isRecord(tree) || !Array.isArray(tree.statements)) {
    // For a syntax error, this gives the line and a mark under the place.
    await connection.extractStatements(sql).catch((error) => Promise.reject(explained(error)));
    const hint = /\bpivot\b/i.test(sql) ? " A PIVOT must list its values: ON column IN ('a', 'b')." : '';
    throw invalidQuery(`Queries are read-only: send one SELECT, WITH, FROM, VALUES, DESCRIBE or SUMMARIZE.${hint}`);
  }
  if (tree.statements.length !== 1) throw invalidQuery(`Send one statement. This has ${tree.statements.length}.`);
  const [named, parameters] = [new Set<string>(), new Set<string>()];
  for (const node of nodesOf(tree)) {
    checkNode(node);
    if (node.type === 'BASE_TABLE') named.add(folded(node.table_name));
    if (node.class === 'PARAMETER') parameters.add(folded(node.identifier));
  }
  return {
    sql: await withoutSemicolons(connection, sql, json),
    tables: SQL_TABLES.filter((table) => named.has(table)),
    parameters: [...parameters].sort(),
  };
}
