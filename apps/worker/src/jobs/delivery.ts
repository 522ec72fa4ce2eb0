import { setImmediate as nextTurn } from 'node:timers/promises';
import { findFormat, type SheafError } from '@sheaf/contract';
import type { Delivery, Disposal } from '@sheaf/store';
import { countTry } from '../metrics/tries.ts';
import type { Services } from '../services.ts';
import { queueScrapeEvents } from '../webhooks/index.ts';
import { failureOf, logOf, runAttempt } from './attempt.ts';
import { processJob, tidyUp } from './processors.ts';
import { RetryLater } from './retry.ts';
import { withTrial } from './trial.ts';

// A shorter wait in the queue is not worth a trip to Redis.
const NOTABLE_WAIT_MS = 250;

/** A job's clock stands still in the queue, unless a caller is waiting for it. Such a job has no record yet. */
async function deadlineOf({ store }: Services, { job, dueAt }: Delivery, now: number): Promise<number> {
  if (job.deadline === undefined) return now + job.options.timeout;
  const waitedMs = now - dueAt;
  if (waitedMs < NOTABLE_WAIT_MS) return job.deadline;
  return (await store.records.read(job))?.status === 'pending' ? job.deadline + waitedMs : job.deadline;
}

/** Ends a job that needs no more work. The worker that saved its result may have died before it queued the event. */
async function drop(services: Services, { job }: Delivery): Promise<Disposal> {
  await queueScrapeEvents(services, job);
  await tidyUp(services, job);
  return { next: 'done' };
}

async function tryJob(
  services: Services,
  delivery: Delivery,
  leaving: AbortSignal,
  doom?: SheafError,
): Promise<Disposal> {
  const { job, retries } = delivery;
  const hadOutage = services.store.watchForOutage();
  const log = logOf(services, job);
  const started = Date.now();
  services.metrics.waitSeconds.observe(Math.max(0, started - delivery.dueAt) / 1000);
  const deadline = await deadlineOf(services, delivery, started);
  const terms = { tenant: job.tenant, timeout: job.options.timeout, deadline, retries, doom, hadOutage, leaving };
  await queueScrapeEvents(services, job);
  let result: string;
  try {
    const running = runAttempt(terms, (attempt) => processJob(services, job, attempt));
    result = await countTry(services, job, running);
  } catch (error) {
    if (error instanceof RetryLater) {
      // An erased job must not wait in the queue with its caller's headers, where it could outlast its mark.
      if (await services.store.records.isSettled(job)) return drop(services, delivery);
      log.info({ cause: error.message }, 'job will be tried again');
      return error.at ? { next: 'retry', at: error.at, deadline } : { next: 'return' };
    }
    const failure = failureOf(error, job.id, log);
    await services.store.records.fail(job, failure);
    log.info({ code: failure.code, ms: Date.now() - started }, 'job failed');
    return drop(services, delivery);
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

/** Takes a job to a result in its record, or back to the queue. */
export async function handleDelivery(services: Services, delivery: Delivery, leaving: AbortSignal): Promise<Disposal> {
  const { job, crashes, isRepeat } = delivery;
  if (isRepeat && (await services.store.records.isSettled(job))) return drop(services, delivery);
  const suspect = { tenant: job.tenant, id: job.id, crashes };
  return withTrial(services, suspect, leaving, (doom) => tryJob(services, delivery, leaving, doom));
}
