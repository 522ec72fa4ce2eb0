import { type Logger, messageOf } from '@sheaf/contract';
import { DelayedError, Queue, Worker } from 'bullmq';
import type { Redis } from './connection.ts';
import { type JobConsumer, queueSettings, workerSettings } from './job-queue.ts';
import { lookAgainAfterOutages } from './second-look.ts';
import { FairTurns } from './tenants/fair-turns.ts';

// A turn fails only when Redis refuses a write. Its job must outlast that, or what it holds would never be finished.
const OUTLAST_OUTAGES = { attempts: Number.MAX_SAFE_INTEGER, backoff: { type: 'fixed', delay: 2000 } };

/** A queue of BullMQ jobs that work in turns, going to the back after each, until they have nothing left to do. */
export function openTurnQueue(redis: Redis, name: string): Queue {
  // The connection logs its own outages.
  return new Queue(name, queueSettings(redis, OUTLAST_OUTAGES)).on('error', () => {});
}

/** Answers in how many milliseconds the job wants another turn, or undefined if it is done. */
export type TakeTurn<Data> = (data: Data) => Promise<number | undefined>;

/** With `isFair`, tenants take turns too, however many jobs each has. Its jobs must then be added with their rounds. */
export async function consumeTurns<Data extends { tenant: string }>(
  redis: Redis,
  { queue, concurrency, log, isFair }: { queue: string; concurrency: number; log: Logger; isFair?: boolean },
  takeTurn: TakeTurn<Data>,
): Promise<JobConsumer> {
  const turns = isFair ? new FairTurns(redis, queue) : undefined;
  const worker = new Worker<Data>(
    queue,
    async (queued, token) => {
      const pauseMs = await takeTurn(queued.data);
      if (pauseMs === undefined) return;
      const [priority] = (await turns?.deal(queued.data.tenant, 1)) ?? [];
      if (priority) await queued.changePriority({ priority });
      await queued.moveToDelayed(Date.now() + pauseMs, token);
      throw new DelayedError();
    },
    workerSettings(redis, concurrency),
  );
  lookAgainAfterOutages(worker, redis);
  worker.on('error', (error) => log.debug({ cause: messageOf(error) }, 'the queue reported an error'));
  worker.on('failed', (queued, error) =>
    log.error({ queue, jobId: queued?.id, err: error }, 'a turn failed, and will be taken again'),
  );
  await worker.waitUntilReady();
  return { close: () => worker.close() };
}
