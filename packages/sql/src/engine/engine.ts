import { messageOf, type QueryDefinition, type SqlTable } from '@sheaf/contract';
import type { Source, SourceFacts } from '../source.ts';
import { JobDatabase } from '../tables/database.ts';
import { explained, isOutOfMemory, outOfMemory } from './errors.ts';
import { withConnection } from './instance.ts';
import { type Arguments, checkDeclarations, resolveBindings } from './parameters.ts';
import { describeTable } from './profile.ts';
import { type Bounds, select } from './select.ts';
import { readStatement } from './statement.ts';

export interface Query extends Arguments {
  sql: string;
  bounds: Bounds;
}

export interface Description {
  tables: readonly SqlTable[];
  profile: boolean;
}

// Each instance has threads and some megabytes of its own, however small its job.
const MAX_KEPT_JOBS = 8;
// Of one query's memory, the share that other jobs' tables may take beside it.
const KEPT_SHARE = 0.5;

const NO_JOB: SourceFacts = { key: '', kind: 'batch', status: 'completed', count: 0, stamp: '', recordColumns: [] };

/** Answers one call at a time, and keeps the tables of the jobs that it was last asked about. Answers are JSON. */
export class SqlEngine {
  readonly #memoryBytes: number;
  /** The least recently used come first. */
  readonly #kept = new Map<string, JobDatabase>();
  #blank?: Promise<JobDatabase>;

  constructor(memoryBytes: number) {
    this.#memoryBytes = memoryBytes;
  }

  async query(source: Source, query: Query, signal: AbortSignal): Promise<string> {
    const { sql, tables, parameters } = await this.#read(query.sql, signal);
    const bindings = resolveBindings(parameters, query);
    return this.#withTables(source, tables, signal, ({ instance }) =>
      withConnection(instance, signal, (connection) => select(connection, sql, bindings, query.bounds)),
    );
  }

  describe(source: Source, { tables, profile }: Description, signal: AbortSignal): Promise<string> {
    return this.#withTables(source, profile ? tables : [], signal, async (database) => {
      if (tables.includes('records')) await database.survey(source, signal);
      return withConnection(database.instance, signal, async (connection) => {
        const described: string[] = [];
        for (const name of tables)
          described.push(await describeTable(name, database.columns(name), signal, profile ? connection : undefined));
        return `{"tables":[${described.join(',')}]}`;
      });
    });
  }

  /** Finds the faults of a query that do not depend on its job. */
  async check({ sql, parameters }: QueryDefinition, signal: AbortSignal): Promise<void> {
    const statement = await this.#read(sql, signal);
    checkDeclarations(statement.parameters, parameters);
    await withConnection(await this.#blankInstance(), signal, (connection) => connection.prepare(sql)).catch(
      (error) => {
        // Only a job says which columns `records` has.
        if (statement.tables.includes('records') && messageOf(error).startsWith('Binder Error')) return;
        throw isOutOfMemory(error) ? outOfMemory(this.#memoryBytes) : explained(error);
      },
    );
  }

  forget(key: string): void {
    this.#kept.get(key)?.close();
    this.#kept.delete(key);
  }

  async #blankInstance() {
    this.#blank ??= JobDatabase.open(NO_JOB, this.#memoryBytes);
    return (await this.#blank).instance;
  }

  async #read(sql: string, signal: AbortSignal) {
    return withConnection(await this.#blankInstance(), signal, (connection) => readStatement(connection, sql));
  }

  async #databaseOf(source: Source): Promise<JobDatabase> {
    if (this.#kept.get(source.key)?.stamp !== source.stamp) this.forget(source.key);
    const database = this.#kept.get(source.key) ?? (await JobDatabase.open(source, this.#memoryBytes));
    this.#kept.delete(source.key);
    let bytes = [...this.#kept.values()].reduce((sum, other) => sum + other.bytes, 0);
    for (const [key, other] of this.#kept) {
      if (this.#kept.size < MAX_KEPT_JOBS && bytes <= this.#memoryBytes * KEPT_SHARE) break;
      bytes -= other.bytes;
      this.forget(key);
    }
    this.#kept.set(source.key, database);
    return database;
  }

  async #withTables(
    source: Source,
    tables: readonly SqlTable[],
    signal: AbortSignal,
    use: (database: JobDatabase) => Promise<string>,
  ): Promise<string> {
    const database = await this.#databaseOf(source);
    try {
      await database.load(source, tables, signal);
      return await use(database);
    } catch (error) {
      if (!isOutOfMemory(error)) throw error;
      this.forget(source.key);
      // Tables that earlier queries named may be what left no room.
      if (database.holdsMoreThan(tables)) return this.#withTables(source, tables, signal, use);
      throw outOfMemory(this.#memoryBytes, messageOf(error).split('\n', 1)[0]);
    }
  }
}
