import { type BulkName, SheafError } from '@sheaf/contract';
import type { Redis } from '../connection.ts';
import { RECORD_LIFE_MS } from '../job-records.ts';
import { script } from '../script.ts';
import { checkVersion } from '../version.ts';
import type { CourierQueue } from './couriers.ts';
import { type LogEntry, readSource, stored } from './entry.ts';
import { outboxKey, outboxKeys, outboxScript } from './lua.ts';

// If the entry has changed since it was read, a try has just ended or another call came first, and that will do.
const redeliver = outboxScript(`
  local number, before, after, wasPending, body = unpack(ARGV)
  if redis.call('HGET', log, number) ~= before then return end
  if wasPending == '1' then
    if redis.call('ZADD', due, 'XX', 'LT', 'CH', now, ticketOf(number)) == 0 then return end
  else
    bump('pending', 1)
    redis.call('ZADD', due, now, ticketOf(number))
  end
  redis.call('HSET', log, number, after)
  if body ~= '' then redis.call('HSET', bodies, number, body) end
  keep()`);

// The mark stops a worker that is still busy with the job from making the outbox again.
const erase = script(`
  redis.call('UNLINK', unpack(KEYS))
  redis.call('HSET', KEYS[1], 'erased', 1)
  redis.call('PEXPIRE', KEYS[1], ${RECORD_LIFE_MS})`);

/** What a caller can do with a job's deliveries. */
export class Deliveries {
  readonly #redis: Redis;
  readonly #couriers: CourierQueue;

  constructor(redis: Redis, couriers: CourierQueue) {
    this.#redis = redis;
    this.#couriers = couriers;
  }

  /** Oldest first. Undefined if the job has no outbox. */
  async list(job: BulkName, skip: number, count: number) {
    const [version, total, pending] = await this.#redis.hmget(outboxKey(job, 'meta'), 'version', 'total', 'pending');
    if (!version) return undefined;
    checkVersion(version);
    const length = Math.min(count, Number(total) - skip);
    const numbers = Array.from({ length }, (_, offset) => String(skip + offset + 1));
    const found = length > 0 ? await this.#redis.hmget(outboxKey(job, 'log'), ...numbers) : [];
    const entries = found.filter((entry) => entry !== null).map((entry) => stored<LogEntry>(entry));
    return { total: Number(total), pending: Number(pending), entries };
  }

  /** Has a delivery tried now, with a full set of retries. Undefined if there is no such delivery. */
  async redeliver(job: BulkName, number: number, digest?: string): Promise<LogEntry | undefined> {
    const [version, receiver] = await this.#redis.hmget(outboxKey(job, 'meta'), 'version', 'receiver');
    const before = await this.#redis.hget(outboxKey(job, 'log'), String(number));
    if (!receiver || !before) return undefined;
    checkVersion(version);
    const entry = stored<LogEntry>(before);
    if (digest && digest !== entry.digest) return undefined;
    const { status, source } = entry;
    const body = status === 'delivered' && source !== undefined ? await readSource(this.#redis, job, source) : '';
    if (body === null) {
      throw new SheafError(
        'JOB_CONFLICT',
        "This event was delivered, and its page has since expired with the job's results. Scrape it again.",
      );
    }
    const after: LogEntry = { ...entry, status: 'pending', failures: 0, nextAttemptAt: Date.now() };
    const wasPending = Number(status === 'pending');
    await redeliver(this.#redis, { ...job, receiver }, number, before, JSON.stringify(after), wasPending, body);
    await this.#couriers.send({ tenant: job.tenant, receiver });
    return after;
  }

  /** Removes the log, the target and all that waits to be delivered. The job sends nothing more. */
  async erase(job: BulkName): Promise<void> {
    await erase(this.#redis, outboxKeys(job));
  }
}
