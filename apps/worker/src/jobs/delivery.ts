import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Failure, type Job, type Logger, SheafError } from '@sheaf/contract';
import type { Delivery, Disposal } from '@sheaf/store';
import type { Attempt, Services } from '../services.ts';
import { processJob, tidyUp } from './processors.ts';
import { RetryLater, retryIfTimeAllows } from './retry.ts';

// One or two dead workers may be chance. After three, the job itself is the likely cause.
const MAX_CRASHES = 3;
// A shorter wait in the queue is not worth a trip to Redis.
const NOTABLE_WAIT_MS = 250;

/** A job's clock stands still in the queue, unless a caller is waiting for it. Such a job has no record yet. */
async function deadlineOf({ store }: Services, { job, dueAt }: Delivery, now: number): Promise<number> {
  if (job.deadline === undefined) return now + job.options.timeout;
  const waitedMs = now - dueAt;
  if (waitedMs < NOTABLE_WAIT_MS) return job.deadline;
  return (await store.records.read(job))?.status === 'pending' ? job.deadline + waitedMs : job.deadline;
}

function failureOf(error: unknown, job: Job, log: Logger): Failure {
  if (error instanceof SheafError) return error.toFailure();
  log.error({ err: error }, 'unexpected error');
  return { code: 'UNKNOWN_ERROR', message: `Sheaf failed unexpectedly. Its log has the cause under ${job.id}.` };
}

/** Runs one attempt, which ends at its deadline or when the worker leaves. */
async function tryJob(services: Services, { job, retries, crashes }: Delivery, deadline: number, leaving: AbortSignal) {
  if (crashes >= MAX_CRASHES) {
    throw new SheafError('UNKNOWN_ERROR', `${crashes} workers died while they ran this job, so it was given up.`);
  }
  const ending = new AbortController();
  const attempt: Attempt = {
    tenant: job.tenant,
    deadline,
    signal: ending.signal,
    retries,
    stage: 'waiting in the queue',
  };
  const timeOut = () => {
    const message = `The timeout of ${job.options.timeout} ms passed while ${attempt.stage}. Raise timeout, or try again.`;
    ending.abort(new SheafError('SCRAPE_TIMEOUT', message));
  };
  const handBack = () => ending.abort(new RetryLater(0, 'the worker is stopping'));
  const timer = setTimeout(timeOut, deadline - Date.now());
  leaving.addEventListener('abort', handBack);
  try {
    if (leaving.aborted) handBack();
    if (deadline <= Date.now()) timeOut();
    ending.signal.throwIfAborted();
    return await processJob(services, job, attempt);
  } catch (error) {
    ending.signal.throwIfAborted();
    if (error instanceof SheafError && error.retryable) retryIfTimeAllows(attempt, error.code);
    throw error;
  } finally {
    clearTimeout(timer);
    leaving.removeEventListener('abort', handBack);
  }
}

/** Takes a job to a result in its record, or back to the queue. */
export async function handleDelivery(services: Services, delivery: Delivery, leaving: AbortSignal): Promise<Disposal> {
  const { job } = delivery;
  const log = services.log.child({ jobId: job.id, reqId: job.requestId, kind: job.kind });
  const started = Date.now();
  const deadline = await deadlineOf(services, delivery, started);
  let result: string;
  try {
    result = await tryJob(services, delivery, deadline, leaving);
  } catch (error) {
    if (error instanceof RetryLater) {
      log.info({ cause: error.message }, 'job will be tried again');
      return error.at ? { next: 'retry', at: error.at, deadline } : { next: 'return' };
    }
    const failure = failureOf(error, job, log);
    await services.store.records.fail(job, failure);
    await tidyUp(services, job);
    log.info({ code: failure.code, ms: Date.now() - started }, 'job failed');
    return { next: 'done' };
  }
  await services.store.records.complete(job, result);
  // If the waiting API is in this process, its answer goes before the queue's book-keeping.
  await nextTurn();
  await tidyUp(services, job);
  log.info({ ms: Date.now() - started }, 'job completed');
  return { next: 'done' };
}
