import type { BulkName } from '@sheaf/contract';
import type { Redis } from './connection.ts';
import { RECORD_LIFE_MS } from './job-records.ts';
import { keys } from './keys.ts';
import { FORMAT_VERSION } from './version.ts';

/** Says which scrapes have begun their actions, so that a worker which takes one over does not repeat them. */
export class ActionMarks {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** Whether this call was the first. */
  async claim({ tenant, id }: BulkName): Promise<boolean> {
    return (await this.#redis.set(keys.actionMark(tenant, id), FORMAT_VERSION, 'PX', RECORD_LIFE_MS, 'NX')) !== null;
  }

  async release({ tenant, id }: BulkName): Promise<void> {
    await this.#redis.unlink(keys.actionMark(tenant, id));
  }
}
