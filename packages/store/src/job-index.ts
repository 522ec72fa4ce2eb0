import type { BulkName } from '@sheaf/contract';
import type { Redis } from 'ioredis';
import { keys } from './keys.ts';
import { script } from './script.ts';

// Far longer than a job runs and is then kept. Readers remove the ids whose jobs have expired sooner.
const LIFE_MS = 30 * 24 * 60 * 60 * 1000;

const add = script(`
  redis.call('ZADD', KEYS[1], 'NX', ARGV[2], ARGV[1])
  redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', ARGV[2] - ${LIFE_MS})
  redis.call('PEXPIRE', KEYS[1], ${LIFE_MS})`);

/** The ids of each tenant's bulk jobs, by the time that they were made. */
export class JobIndex {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async add({ tenant, id }: BulkName): Promise<void> {
    await add(this.#redis, [keys.jobIndex(tenant)], id, Date.now());
  }

  async remove({ tenant, id }: BulkName): Promise<void> {
    await this.#redis.zrem(keys.jobIndex(tenant), id);
  }

  /** Newest first. */
  list(tenant: string, skip: number, count: number): Promise<string[]> {
    return this.#redis.zrevrange(keys.jobIndex(tenant), skip, skip + count - 1);
  }
}
