import { type Job, type Logger, messageOf } from '@sheaf/contract';
import {
  type Job as BullJob,
  type DefaultJobOptions,
  DelayedError,
  Queue,
  type QueueOptions,
  WaitingError,
  Worker,
  type WorkerOptions,
} from 'bullmq';
import type { Redis } from './connection.ts';
import { keys } from './keys.ts';
import { queueAccess } from './queue-access.ts';
import { lookAgainAfterOutages, SECOND_LOOK } from './second-look.ts';
import { FairTurns } from './tenants/fair-turns.ts';
import { FORMAT_VERSION } from './version.ts';

interface QueuedJob {
  version: number;
  job: Job;
  /** How often a passing fault has sent it back. */
  retries: number;
  /** When the latest retry was to start, in epoch milliseconds. */
  retryAt?: number;
}

/** One delivery of a job to a worker. */
export interface Delivery {
  job: Job;
  retries: number;
  /** How many workers died while they held it. */
  crashes: number;
  /** A worker has had it before, so it may have been finished or erased since. */
  isRepeat: boolean;
  /** When this try could have started, had a worker been free. Epoch milliseconds. */
  dueAt: number;
}

/** What becomes of a job after a delivery. */
export type Disposal =
  | { next: 'done' }
  | { next: 'retry'; at: number; deadline: number }
  | { next: 'postpone'; at: number }
  | { next: 'return' };

// A dead worker's jobs are taken over within the lock's life and two checks: 25 s.
const LOCK_MS = 15_000;
const STALLED_CHECK_MS = 5000;
// Used only when a result could not be written, as when Redis is full.
const WRITE_ATTEMPTS = { attempts: 10, backoff: { type: 'exponential', delay: 500 } };
// Nothing reads BullMQ's event stream.
const EVENTS_KEPT = 100;

export const queueSettings = (redis: Redis, retries: DefaultJobOptions): QueueOptions => ({
  ...queueAccess(redis),
  streams: { events: { maxLen: EVENTS_KEPT } },
  // Results are kept elsewhere. Removing the job removes the caller's headers with it.
  defaultJobOptions: { removeOnComplete: true, removeOnFail: true, stackTraceLimit: 1, ...retries },
});

export const workerSettings = (redis: Redis, concurrency: number): WorkerOptions => ({
  ...queueAccess(redis),
  concurrency,
  lockDuration: LOCK_MS,
  stalledInterval: STALLED_CHECK_MS,
  runRetryDelay: 1000,
  // BullMQ would fail such a job without telling its record, so the handlers count crashes themselves.
  maxStalledCount: Number.MAX_SAFE_INTEGER,
});

export function openJobQueue(redis: Redis) {
  const queue = new Queue<QueuedJob>(keys.queue, queueSettings(redis, WRITE_ATTEMPTS));
  // The connection logs its own outages.
  queue.on('error', () => {});
  const turns = new FairTurns(redis, keys.queue);
  return {
    /** Adding an id that is still queued changes nothing. Without `takesTurns`, jobs go in the order that they came. */
    async add(job: Job, takesTurns = false): Promise<void> {
      const add = (priority?: number) =>
        queue.add(job.kind, { version: FORMAT_VERSION, job, retries: 0 }, { jobId: job.id, priority });
      await (takesTurns ? turns.add(job.tenant, add) : add());
    },
    close: () => queue.close(),
  };
}

async function dispose(queued: BullJob<QueuedJob>, token: string | undefined, disposal: Disposal): Promise<void> {
  if (disposal.next === 'done') return;
  if (disposal.next === 'return') {
    await queued.moveToWait(token);
    throw new WaitingError();
  }
  const { job, retries } = queued.data;
  if (disposal.next === 'retry')
    await queued.updateData({
      ...queued.data,
      job: { ...job, deadline: disposal.deadline },
      retries: retries + 1,
      retryAt: disposal.at,
    });
  await queued.moveToDelayed(disposal.at, token);
  throw new DelayedError();
}

export interface JobConsumer {
  /** Takes no more jobs, and resolves when the running ones have been disposed of. */
  close(): Promise<void>;
}

export async function consumeJobs(
  redis: Redis,
  { concurrency, log }: { concurrency: number; log: Logger },
  handle: (delivery: Delivery) => Promise<Disposal>,
): Promise<JobConsumer> {
  const worker = new Worker<QueuedJob>(
    keys.queue,
    async (queued, token) => {
      const { job, retries, retryAt: dueAt = queued.timestamp } = queued.data;
      const isRepeat = queued.attemptsStarted > 1 || queued.name === SECOND_LOOK;
      await dispose(queued, token, await handle({ job, retries, dueAt, isRepeat, crashes: queued.stalledCounter }));
    },
    workerSettings(redis, concurrency),
  );
  lookAgainAfterOutages(worker, redis);
  worker.on('error', (error) => log.debug({ cause: messageOf(error) }, 'the queue reported an error'));
  worker.on('failed', (queued, error) =>
    log.error({ jobId: queued?.id, cause: error.message }, 'could not save a result'),
  );
  await worker.waitUntilReady();
  return { close: () => worker.close() };
}
