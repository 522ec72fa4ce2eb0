import type { BulkName } from '@sheaf/contract';
import { bulkScript, partKey, UNFINISHED_LIFE_MS } from '../bulk/lua.ts';
import { compress, decompress } from '../compression.ts';
import type { Redis } from '../connection.ts';

/**
 * The fields of a job's `cells`, each Brotli JSON. Steps are counted in running order, and rows in input order.
 * `results.ts` keeps a plain tally for each finished row there too.
 */
export const cellNames = {
  steps: 'steps',
  /** The rows that came with the request. */
  supplied: 'supplied',
  /** The number of rows, once all the inputs are saved. */
  loaded: 'loaded',
  input: (row: number) => `input ${row}`,
  cell: (step: number, row: number) => `cell ${step} ${row}`,
  /** What a step keeps on the way to its cells, such as the verdict on a pair. */
  note: (step: number, name: string) => `note ${step} ${name}`,
};

// So that no command holds Redis for long.
const FIELDS_AT_ONCE = 200;

export const pack = (value: unknown): Promise<Buffer> => compress(Buffer.from(JSON.stringify(value)));

// What was paid for is saved even if the job has just been cancelled, but an erased job must stay erased.
const save = bulkScript(`
  if not status() then return end
  for at = 1, #ARGV, 2 do
    local step = string.match(ARGV[at], '^cell (%d+)')
    if redis.call('HSET', cells, ARGV[at], ARGV[at + 1]) == 1 and step then bump('done:' .. step, 1) end
  end
  if status() == 'scraping' then keep(${UNFINISHED_LIFE_MS}) else redis.call('PEXPIREAT', cells, count('expiresAt')) end`);

/** An enrich job's inputs and all its finished work. */
export class Cells {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** Only Sheaf writes these values, so each has the type that it was saved with. */
  async read<Value>(job: BulkName, names: string[]): Promise<(Value | undefined)[]> {
    const values: (Value | undefined)[] = [];
    for (let from = 0; from < names.length; from += FIELDS_AT_ONCE) {
      const part = names.slice(from, from + FIELDS_AT_ONCE);
      for (const packed of await this.#redis.hmgetBuffer(partKey(job, 'cells'), ...part))
        values.push(packed ? JSON.parse((await decompress(packed)).toString()) : undefined);
    }
    return values;
  }

  async save(job: BulkName, entries: [name: string, value: unknown][]): Promise<void> {
    for (let from = 0; from < entries.length; from += FIELDS_AT_ONCE) {
      const part = entries.slice(from, from + FIELDS_AT_ONCE);
      const packed = await Promise.all(part.map(async ([name, value]) => [name, await pack(value)]));
      await save(this.#redis, job, ...packed.flat());
    }
  }

  async drop(job: BulkName, name: string): Promise<void> {
    await this.#redis.hdel(partKey(job, 'cells'), name);
  }
}
