import { setImmediate as nextTurn } from 'node:timers/promises';
import { findFormat } from '@sheaf/contract';
import type { Delivery, Disposal } from '@sheaf/store';
import type { Services } from '../services.ts';
import { queueScrapeEvents } from '../webhooks/index.ts';
import { failureOf, runAttempt } from './attempt.ts';
import { processJob, tidyUp } from './processors.ts';
import { RetryLater } from './retry.ts';

// A shorter wait in the queue is not worth a trip to Redis.
const NOTABLE_WAIT_MS = 250;

/** A job's clock stands still in the queue, unless a caller is waiting for it. Such a job has no record yet. */
async function deadlineOf({ store }: Services, { job, dueAt }: Delivery, now: number): Promise<number> {
  if (job.deadline === undefined) return now + job.options.timeout;
  const waitedMs = now - dueAt;
  if (waitedMs < NOTABLE_WAIT_MS) return job.deadline;
  return (await store.records.read(job))?.status === 'pending' ? job.deadline + waitedMs : job.deadline;
}

/** Takes a job to a result in its record, or back to the queue. */
export async function handleDelivery(services: Services, delivery: Delivery, leaving: AbortSignal): Promise<Disposal> {
  const { job, retries, crashes } = delivery;
  const log = services.log.child({ jobId: job.id, reqId: job.requestId, kind: job.kind });
  const started = Date.now();
  const deadline = await deadlineOf(services, delivery, started);
  const terms = { tenant: job.tenant, timeout: job.options.timeout, deadline, retries, crashes, leaving };
  await queueScrapeEvents(services, job);
  let result: string;
  try {
    result = await runAttempt(terms, (attempt) => processJob(services, job, attempt));
  } catch (error) {
    if (error instanceof RetryLater) {
      log.info({ cause: error.message }, 'job will be tried again');
      return error.at ? { next: 'retry', at: error.at, deadline } : { next: 'return' };
    }
    const failure = failureOf(error, job.id, log);
    await services.store.records.fail(job, failure);
    await queueScrapeEvents(services, job);
    await tidyUp(services, job);
    log.info({ code: failure.code, ms: Date.now() - started }, 'job failed');
    return { next: 'done' };
  }
  const json = job.kind === 'scrape' || job.kind === 'parse' ? findFormat(job.options, 'json') : undefined;
  await services.store.records.complete(job, result, json?.schema);
  await queueScrapeEvents(services, job);
  // If the waiting API is in this process, its answer goes before the queue's book-keeping.
  await nextTurn();
  await tidyUp(services, job);
  log.info({ ms: Date.now() - started }, 'job completed');
  return { next: 'done' };
}
