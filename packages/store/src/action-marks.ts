import { randomUUID } from 'node:crypto';
import type { BulkName } from '@sheaf/contract';
import type { Redis } from './connection.ts';
import { RECORD_LIFE_MS } from './job-records.ts';
import { keys } from './keys.ts';
import { script } from './script.ts';
import { FORMAT_VERSION } from './version.ts';

// The mark names its maker, who would otherwise lose to itself when a reconnection sends this again.
const claim = script(`
  redis.call('SET', KEYS[1], ARGV[1], 'PX', ${RECORD_LIFE_MS}, 'NX')
  return redis.call('GET', KEYS[1])`);

/** Says which scrapes have begun their actions, so that a worker which takes one over does not repeat them. */
export class ActionMarks {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** Whether this call was the first. */
  async claim({ tenant, id }: BulkName): Promise<boolean> {
    const mark = `${FORMAT_VERSION} ${randomUUID()}`;
    return (await claim(this.#redis, [keys.actionMark(tenant, id)], mark)) === mark;
  }

  async release({ tenant, id }: BulkName): Promise<void> {
    await this.#redis.unlink(keys.actionMark(tenant, id));
  }
}
