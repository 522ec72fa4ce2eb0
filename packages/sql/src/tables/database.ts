import type { DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';
import { SQL_TABLES, type SqlTable } from '@sheaf/contract';
import {
  type Entry,
  isDocument,
  pagesTable,
  parseEntry,
  RecordSurvey,
  type Table,
  type TableColumn,
} from '@sheaf/dataset';
import { openInstance } from '../engine/instance.ts';
import type { Source, SourceFacts } from '../source.ts';
import { failureRow, fixedColumns } from './catalog.ts';
import { isStructureTable, structureOf, structureRows } from './structure.ts';
import { createStatement, insertRows } from './write.ts';

/** The entries from index `from`, a batch at a time. The next batch is on its way while one is worked on. */
async function* batchesOf(source: Source, from: number, signal: AbortSignal) {
  const read = (at: number) => (at < source.count ? source.documents(at) : Promise.resolve([]));
  for (let next = from, batch = await read(next); batch.length; ) {
    signal.throwIfAborted();
    const first = next;
    next += batch.length;
    const coming = read(next);
    coming.catch(() => undefined);
    const entries = batch.flatMap((json, offset) => {
      const entry = parseEntry(Buffer.from(json.buffer, json.byteOffset, json.length));
      return entry ? [{ entry, index: first + offset }] : [];
    });
    yield { entries, next };
    batch = await coming;
  }
}

/** One job's tables, in a DuckDB instance of their own. A load that was cut short goes on from where it was. */
export class JobDatabase {
  readonly instance: DuckDBInstance;
  readonly stamp: string;
  /** What its tables held after the last load. */
  bytes = 0;
  readonly #writer: DuckDBConnection;
  /** How many of the job's results each table has. */
  readonly #loaded = new Map<SqlTable, number>();
  readonly #survey: RecordSurvey;
  #surveyed = 0;
  #records: Table;

  private constructor(instance: DuckDBInstance, writer: DuckDBConnection, facts: SourceFacts) {
    this.instance = instance;
    this.stamp = facts.stamp;
    this.#writer = writer;
    this.#survey = new RecordSurvey(facts);
    this.#records = this.#survey.table();
  }

  /** Every table exists from the start, empty. */
  static async open(facts: SourceFacts, memoryBytes: number): Promise<JobDatabase> {
    const instance = await openInstance(memoryBytes);
    const database = new JobDatabase(instance, await instance.connect(), facts);
    await database.#writer.run(SQL_TABLES.map((name) => createStatement(name, database.columns(name))).join(''));
    return database;
  }

  columns(name: SqlTable): TableColumn[] {
    return name === 'records' ? this.#records.columns : fixedColumns(name);
  }

  holdsMoreThan(names: readonly SqlTable[]): boolean {
    return [...this.#loaded.keys()].some((name) => !names.includes(name));
  }

  /** Reads the results for the columns of `records`, which may be more or wider than the schema says. */
  async survey(source: Source, signal: AbortSignal): Promise<void> {
    if (this.#surveyed >= source.count) return;
    for await (const { entries, next } of batchesOf(source, this.#surveyed, signal)) {
      for (const { entry } of entries) this.#survey.add(entry);
      this.#surveyed = next;
    }
    this.#records = this.#survey.table();
    await this.#writer.run(createStatement('records', this.#records.columns));
  }

  async load(source: Source, names: readonly SqlTable[], signal: AbortSignal): Promise<void> {
    if (names.includes('records')) await this.survey(source, signal);
    if (names.includes('failures')) await this.#loadFailures(source, signal);
    const behind = (index: number) => names.filter((name) => name !== 'failures' && this.#countOf(name) <= index);
    const from = Math.min(...behind(Infinity).map((name) => this.#countOf(name)));
    for await (const { entries, next } of batchesOf(source, from, signal)) {
      const rows = new Map(behind(next - 1).map((name): [SqlTable, unknown[][][]] => [name, []]));
      for (const { entry, index } of entries)
        for (const [name, found] of await this.#rowsOf(entry, index, behind(index))) rows.get(name)?.push(found);
      for (const [name, found] of rows) {
        await insertRows(this.#writer, name, this.columns(name), found.flat());
        this.#loaded.set(name, next);
      }
      await this.#weigh();
    }
  }

  #countOf(name: SqlTable): number {
    return this.#loaded.get(name) ?? 0;
  }

  async #rowsOf(entry: Entry, index: number, names: SqlTable[]): Promise<Map<SqlTable, unknown[][]>> {
    const rows = new Map<SqlTable, unknown[][]>();
    if (names.includes('pages')) rows.set('pages', pagesTable.rowsOf(entry, index));
    if (names.includes('records')) rows.set('records', this.#records.rowsOf(entry, index));
    if (!isDocument(entry)) return rows;
    const parsed = names.filter(isStructureTable);
    const results = await structureOf(entry, parsed);
    for (const name of parsed) rows.set(name, structureRows(name, entry, index, results));
    return rows;
  }

  /** The stamp does not follow a job's failures, so they are read each time. */
  async #loadFailures(source: Source, signal: AbortSignal): Promise<void> {
    const columns = this.columns('failures');
    await this.#writer.run(createStatement('failures', columns));
    for (let from = 0, batch = await source.failures(from); batch.length; batch = await source.failures(from)) {
      signal.throwIfAborted();
      await insertRows(this.#writer, 'failures', columns, batch.map(failureRow));
      from += batch.length;
    }
    await this.#weigh();
  }

  async #weigh(): Promise<void> {
    const result = await this.#writer.runAndReadAll('SELECT sum(memory_usage_bytes) FROM duckdb_memory()');
    this.bytes = Number(result.value(0, 0));
  }

  close(): void {
    this.#writer.closeSync();
    this.instance.closeSync();
  }
}
