import { type JobType, Queue } from 'bullmq';
import type { Redis } from './connection.ts';
import { queueSettings } from './job-queue.ts';
import { keys } from './keys.ts';
import { script } from './script.ts';

// Jobs looked at in one script: few enough that Redis is held for about a millisecond.
const JOBS_PER_SCRIPT = 250;

// A job's own tenant stands before its options, which hold the caller's text.
const countOwned = script(`
  local owned = 0
  for _, key in ipairs(KEYS) do
    if string.match(redis.call('HGET', key, 'data') or '', '"tenant":"([^"]*)"') == ARGV[1] then owned = owned + 1 end
  end
  return owned`);

/** A view of the queue of single jobs. Counting reads the queue itself, so that queueing a job costs nothing more. */
export class QueuedJobs {
  readonly #redis: Redis;
  readonly #queue: Queue;

  constructor(redis: Redis) {
    this.#redis = redis;
    this.#queue = new Queue(keys.queue, queueSettings(redis, {}));
    // The connection logs its own outages.
    this.#queue.on('error', () => {});
  }

  async #count(tenant: string, types: JobType[]): Promise<number> {
    const names = (await this.#queue.getRanges(types, 0, -1)).map((id) => this.#queue.toKey(id));
    let owned = 0;
    for (let from = 0; from < names.length; from += JOBS_PER_SCRIPT) {
      owned += Number(await countOwned(this.#redis, names.slice(from, from + JOBS_PER_SCRIPT), tenant));
    }
    return owned;
  }

  active(tenant: string): Promise<number> {
    return this.#count(tenant, ['active']);
  }

  waiting(tenant: string): Promise<number> {
    return this.#count(tenant, ['waiting', 'prioritized', 'delayed']);
  }

  /** Takes a job off the queue, unless a worker has it in hand. */
  async withdraw(id: string): Promise<void> {
    await this.#queue.remove(id);
  }

  close(): Promise<void> {
    return this.#queue.close();
  }
}
