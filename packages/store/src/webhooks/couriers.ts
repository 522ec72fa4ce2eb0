import { randomUUID } from 'node:crypto';
import { type Logger, messageOf } from '@sheaf/contract';
import { DelayedError, Queue, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { type JobConsumer, queueSettings, workerSettings } from '../job-queue.ts';
import { keys } from '../keys.ts';
import { FORMAT_VERSION } from '../version.ts';
import type { Receiver } from './lua.ts';

/**
 * A BullMQ job that takes one receiver's deliveries to it, one at a time. A receiver has only a few couriers, so one
 * that hangs cannot hold up the others, and BullMQ hands a dead worker's couriers, with what they held, to another.
 */
export interface Courier extends Receiver {
  name: string;
}

// A courier fails only when Redis refuses a write. It must outlast that, or what it holds would never be delivered.
const OUTLAST_OUTAGES = { attempts: Number.MAX_SAFE_INTEGER, backoff: { type: 'fixed', delay: 2000 } };

export class CourierQueue {
  readonly #queue: Queue<Courier & { version: number }>;

  constructor(redis: Redis) {
    this.#queue = new Queue(keys.webhookQueue, queueSettings(redis, OUTLAST_OUTAGES));
    // The connection logs its own outages.
    this.#queue.on('error', () => {});
  }

  /** One that finds nothing to do leaves at once. */
  async send({ tenant, receiver }: Receiver): Promise<void> {
    const name = randomUUID();
    await this.#queue.add('courier', { version: FORMAT_VERSION, tenant, receiver, name }, { jobId: name });
  }

  close(): Promise<void> {
    return this.#queue.close();
  }
}

/** `handle` answers in how many milliseconds the courier wants another turn, or undefined if it is done. */
export async function consumeCouriers(
  redis: Redis,
  { concurrency, log }: { concurrency: number; log: Logger },
  handle: (courier: Courier) => Promise<number | undefined>,
): Promise<JobConsumer> {
  const worker = new Worker<Courier>(
    keys.webhookQueue,
    async (queued, token) => {
      const pauseMs = await handle(queued.data);
      if (pauseMs === undefined) return;
      await queued.moveToDelayed(Date.now() + pauseMs, token);
      throw new DelayedError();
    },
    workerSettings(redis, concurrency),
  );
  worker.on('error', (error) => log.debug({ cause: messageOf(error) }, 'the queue reported an error'));
  worker.on('failed', (_queued, error) => log.error({ cause: error.message }, 'a courier failed, and will go on'));
  await worker.waitUntilReady();
  return { close: () => worker.close() };
}
