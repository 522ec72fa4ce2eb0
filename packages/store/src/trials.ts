import type { BulkName } from '@sheaf/contract';
import type { Redis } from './connection.ts';
import { RECORD_LIFE_MS } from './job-records.ts';
import { keys } from './keys.ts';
import { script } from './script.ts';

/** A job, or one row of a bulk job. */
export interface Suspect extends BulkName {
  row?: number;
}

const count = script(`
  local open = redis.call('INCRBY', KEYS[1], ARGV[1])
  if open > 0 then redis.call('PEXPIRE', KEYS[1], ${RECORD_LIFE_MS}) else redis.call('DEL', KEYS[1]) end
  return open`);

/** Counts the trials of work that is suspected of ending its workers. One that was begun and never ended is a death. */
export class Trials {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async #count({ tenant, id, row = 0 }: Suspect, change: number): Promise<number> {
    return Number(await count(this.#redis, [keys.trials(tenant, id, row)], change));
  }

  /** Answers how many earlier trials never ended. */
  async begin(suspect: Suspect): Promise<number> {
    return (await this.#count(suspect, 1)) - 1;
  }

  async end(suspect: Suspect): Promise<void> {
    await this.#count(suspect, -1);
  }
}
