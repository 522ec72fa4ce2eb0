import { type Job, Queue, type Worker } from 'bullmq';
import type { Redis } from './connection.ts';
import { watchForOutage } from './outage-watch.ts';
import { queueAccess } from './queue-access.ts';

/** The name of a job that was queued again. */
export const SECOND_LOOK = 'second-look';

async function queueAgain(redis: Redis, { queueName, data, opts }: Job): Promise<void> {
  // The connection logs its own outages.
  const queue = new Queue(queueName, { ...queueAccess(redis), skipMetasUpdate: true });
  queue.on('error', () => {});
  await queue.add(SECOND_LOOK, data, opts).finally(() => queue.close());
}

/**
 * A Redis that was killed may have forgotten writes that it had answered. A job that ends after that may have left its
 * queue while its result is gone, so it is queued once more. If nothing is missing, it finds nothing to do.
 */
export function lookAgainAfterOutages(worker: Worker, redis: Redis): void {
  const watches = new WeakMap<Job, () => boolean>();
  worker.on('active', (job) => watches.set(job, watchForOutage(redis)));
  worker.on('completed', (job) => {
    if (watches.get(job)?.()) queueAgain(redis, job).catch((error: Error) => worker.emit('error', error));
  });
}
