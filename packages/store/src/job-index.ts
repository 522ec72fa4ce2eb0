import type { BulkName } from '@sheaf/contract';
import { partKey } from './bulk/lua.ts';
import type { Redis } from './connection.ts';
import { keys } from './keys.ts';
import { script } from './script.ts';

// Far longer than a job runs and is then kept. Readers remove the ids whose jobs have expired sooner.
const LIFE_MS = 30 * 24 * 60 * 60 * 1000;
// Bounds the list of a tenant who sends async scrapes by the million.
const MOST_LISTED = 100_000;
// An id is listed just before its job is made. With no job after this long, there will be none.
const MAKING_MS = 60_000;
// Each new job checks this many of those that are noted as running, so ended ones cannot pile up unread.
const SWEPT_PER_JOB = 4;

const add = script(`
  redis.call('ZADD', KEYS[1], 'NX', ARGV[2], ARGV[1])
  redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', ARGV[2] - ${LIFE_MS})
  redis.call('ZREMRANGEBYRANK', KEYS[1], 0, -${MOST_LISTED + 1})
  redis.call('PEXPIRE', KEYS[1], ${LIFE_MS})`);

/** The ids of each tenant's jobs by the time that they were made, and those of its bulk jobs that may be running. */
export class JobIndex {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async #note(key: string, id: string): Promise<void> {
    await add(this.#redis, [key], id, Date.now());
  }

  /** Lists a bulk job. */
  async add(job: BulkName): Promise<void> {
    const others = await this.#redis.zrandmember(keys.runningJobs(job.tenant), SWEPT_PER_JOB);
    await Promise.all([this.addSingle(job), this.markRunning(job), this.#sweep(job.tenant, others)]);
  }

  /** Lists a job of one page. */
  addSingle({ tenant, id }: BulkName): Promise<void> {
    return this.#note(keys.jobIndex(tenant), id);
  }

  /** To be called after a job has been reopened. */
  markRunning({ tenant, id }: BulkName): Promise<void> {
    return this.#note(keys.runningJobs(tenant), id);
  }

  async remove({ tenant, id }: BulkName): Promise<void> {
    await Promise.all([keys.jobIndex(tenant), keys.runningJobs(tenant)].map((key) => this.#redis.zrem(key, id)));
  }

  /** Forgets an id whose job was not found, unless that job may be in the making. Answers whether it is gone. */
  async removeExpired(job: BulkName): Promise<boolean> {
    if (await this.#isNew(job)) return false;
    await this.remove(job);
    return true;
  }

  async #isNew({ tenant, id }: BulkName): Promise<boolean> {
    return Number(await this.#redis.zscore(keys.jobIndex(tenant), id)) > Date.now() - MAKING_MS;
  }

  async #isRunning(job: BulkName): Promise<boolean> {
    const readStatus = () => this.#redis.hget(partKey(job, 'meta'), 'status');
    const status = await readStatus();
    if (status === 'scraping') return true;
    if (!status && (await this.#isNew(job))) return false;
    await this.#redis.zrem(keys.runningJobs(job.tenant), job.id);
    // It may have been reopened between the look and the removal.
    if ((await readStatus()) !== 'scraping') return false;
    await this.markRunning(job);
    return true;
  }

  async #sweep(tenant: string, ids: string[]): Promise<string[]> {
    const running = await Promise.all(ids.map((id) => this.#isRunning({ tenant, id })));
    return ids.filter((_, at) => running[at]);
  }

  /** The bulk jobs that are running, newest first. */
  async running(tenant: string): Promise<string[]> {
    return this.#sweep(tenant, await this.#redis.zrevrange(keys.runningJobs(tenant), 0, -1));
  }

  /** Newest first. */
  list(tenant: string, skip: number, count: number): Promise<string[]> {
    return this.#redis.zrevrange(keys.jobIndex(tenant), skip, skip + count - 1);
  }
}
