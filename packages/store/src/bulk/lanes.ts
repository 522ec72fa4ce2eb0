import { randomUUID } from 'node:crypto';
import { type BulkName, type Logger, messageOf } from '@sheaf/contract';
import { DelayedError, Queue, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { type JobConsumer, queueSettings, workerSettings } from '../job-queue.ts';
import { keys } from '../keys.ts';
import { FORMAT_VERSION } from '../version.ts';
import type { Lane } from './frontier.ts';
import { partKey } from './lua.ts';

// A lane fails only when Redis refuses a write. It must outlast that, or its job would never end.
const KEEP_TRYING = { attempts: Number.MAX_SAFE_INTEGER, backoff: { type: 'fixed', delay: 2000 } };

/**
 * A bulk job is worked on by lanes: BullMQ jobs that each take rows from its frontier for a while, then go to the back
 * of the queue. So jobs take turns, and BullMQ hands a dead worker's lanes, with their rows, to another.
 */
export class LaneQueue {
  readonly #redis: Redis;
  readonly #queue: Queue<Lane & { version: number }>;

  constructor(redis: Redis) {
    this.#redis = redis;
    this.#queue = new Queue(keys.bulkQueue, queueSettings(redis, KEEP_TRYING));
    // The connection logs its own outages.
    this.#queue.on('error', () => {});
  }

  /** A lane that exists already is left as it is. */
  async #add({ tenant, id }: BulkName, lanes: string[]): Promise<void> {
    const jobs = lanes.map((lane) => ({
      name: 'lane',
      data: { version: FORMAT_VERSION, tenant, id, lane },
      opts: { jobId: `${id}-${lane}` },
    }));
    await this.#queue.addBulk(jobs);
  }

  /** Has a lane look at the job. Its name is new, since a numbered one might be just about to leave. */
  wake(job: BulkName): Promise<void> {
    return this.#add(job, [randomUUID()]);
  }

  async widen(job: BulkName, lanes: number): Promise<void> {
    const working = await this.#redis.hkeys(partKey(job, 'held'));
    const numbers = Array.from({ length: lanes }, (_, lane) => String(lane)).filter((lane) => !working.includes(lane));
    await this.#add(job, numbers.slice(0, Math.max(0, lanes - working.length)));
  }

  /** Puts back lanes that were lost, as when a process died between making a job and queueing its first. */
  async revive(job: BulkName): Promise<void> {
    await this.#add(job, ['0', ...(await this.#redis.hkeys(partKey(job, 'held')))]);
  }

  close(): Promise<void> {
    return this.#queue.close();
  }
}

/** `handle` answers in how many milliseconds the lane wants another turn, or undefined if it is done. */
export async function consumeLanes(
  redis: Redis,
  { concurrency, log }: { concurrency: number; log: Logger },
  handle: (lane: Lane) => Promise<number | undefined>,
): Promise<JobConsumer> {
  const worker = new Worker<Lane>(
    keys.bulkQueue,
    async (queued, token) => {
      const pauseMs = await handle(queued.data);
      if (pauseMs === undefined) return;
      await queued.moveToDelayed(Date.now() + pauseMs, token);
      throw new DelayedError();
    },
    workerSettings(redis, concurrency),
  );
  worker.on('error', (error) => log.debug({ cause: messageOf(error) }, 'the queue reported an error'));
  worker.on('failed', (queued, error) =>
    log.error({ jobId: queued?.data.id, err: error }, 'a lane failed, and will go on'),
  );
  await worker.waitUntilReady();
  return { close: () => worker.close() };
}
