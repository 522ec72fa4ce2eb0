import {
  type BulkName,
  type Column,
  columnsOfSchema,
  type Dataset,
  type Document,
  findFormat,
  SheafError,
} from '@sheaf/contract';
import { eachDocument } from './bulk/each-document.ts';
import { BulkReader, type BulkState } from './bulk/reader.ts';
import type { Redis } from './connection.ts';
import { Extractors } from './extractors.ts';
import { JobRecords } from './job-records.ts';

interface SavedChoice {
  extractor?: string;
  extractorVersion?: number;
}

/** Reads the results of any job as one sequence. */
export class Datasets {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async open(name: BulkName): Promise<Dataset | undefined> {
    const state = await new BulkReader(this.#redis).state(name);
    if (!state) return this.#openSingle(name);
    return {
      kind: state.job.kind,
      status: state.status,
      count: state.completed,
      stamp: [state.job.createdAt, state.completed, state.bytes, state.events].join(' '),
      recordColumns: await this.#declaredColumns(state),
      each: (from = 0, count = Infinity) => this.#eachOrThrow(state, from, count),
    };
  }

  async *#eachOrThrow(state: BulkState, from: number, count: number) {
    let next = from;
    for await (const json of eachDocument(this.#redis, state, from, count)) {
      yield json;
      next++;
    }
    if (next < Math.min(from + count, state.completed))
      throw new SheafError('JOB_NOT_FOUND', 'The job was erased, or expired, while it was being read.');
  }

  async #declaredColumns({ job }: BulkState): Promise<Column[]> {
    if (job.enrich) return job.enrich.columns;
    const options = await new BulkReader(this.#redis).options(job);
    const format = options && findFormat(options, 'json');
    return this.#columnsOf(job.tenant, format?.schema, format);
  }

  async #columnsOf(tenant: string, schema: Column['schema'] | undefined, saved: SavedChoice = {}): Promise<Column[]> {
    if (schema || !saved.extractor) return columnsOfSchema(schema);
    const extractor = await new Extractors(this.#redis).find(tenant, saved.extractor, saved.extractorVersion);
    return columnsOfSchema(extractor?.schema);
  }

  async #columnsOfSingle(name: BulkName, json: Buffer | undefined): Promise<Column[]> {
    const schema = await new JobRecords(this.#redis).schema(name);
    const namesExtractor = !schema && json?.includes('"extractorVersion":');
    const document: Partial<Document> = namesExtractor ? JSON.parse(String(json)) : {};
    return this.#columnsOf(name.tenant, schema, document.extraction);
  }

  async #openSingle(name: BulkName): Promise<Dataset | undefined> {
    const records = new JobRecords(this.#redis);
    const [record, facts] = await Promise.all([records.read(name), records.facts(name)]);
    if (!record) return undefined;
    const documents = record.status === 'completed' ? [record.resultJson] : [];
    return {
      kind: facts.kind,
      status: record.status === 'pending' ? 'scraping' : record.status,
      count: documents.length,
      stamp: `${record.status} ${facts.endedAt}`,
      recordColumns: await this.#columnsOfSingle(name, documents[0]),
      async *each(from = 0, count = Infinity) {
        yield* documents.slice(from, from + count);
      },
    };
  }
}
