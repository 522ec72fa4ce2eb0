import { type BulkJob, type Failure, type Job, type Logger, SheafError } from '@sheaf/contract';
import type { Attempt, Services } from '../services.ts';
import { RetryLater, retryIfTimeAllows } from './retry.ts';

export interface AttemptTerms {
  tenant: string;
  /** For the message of a timeout. */
  timeout: number;
  deadline: number;
  retries: number;
  /** Why the work is not tried again, if it is not. */
  doom?: SheafError;
  /** Whether Redis has been away since the attempt began. */
  hadOutage: () => boolean;
  /** Aborts when the worker must hand its work back. */
  leaving: AbortSignal;
}

/** Runs one attempt, which ends at its deadline or when the worker leaves. RetryLater asks for another. */
export async function runAttempt<Result>(
  terms: AttemptTerms,
  work: (attempt: Attempt) => Promise<Result>,
): Promise<Result> {
  const { tenant, deadline, retries, doom, leaving } = terms;
  if (doom) throw doom;
  const ending = new AbortController();
  const attempt: Attempt = { tenant, deadline, signal: ending.signal, retries, stage: 'waiting in the queue' };
  const timeOut = () => {
    const message = `The timeout of ${terms.timeout} ms passed while ${attempt.stage}. Raise timeout, or try again.`;
    ending.abort(new SheafError('SCRAPE_TIMEOUT', message));
  };
  const handBack = () => ending.abort(new RetryLater(0, 'the worker is stopping'));
  const timer = setTimeout(timeOut, deadline - Date.now());
  leaving.addEventListener('abort', handBack);
  try {
    if (leaving.aborted) handBack();
    if (deadline <= Date.now()) timeOut();
    ending.signal.throwIfAborted();
    return await work(attempt);
  } catch (error) {
    // Time spent waiting for Redis is no fault of the page.
    if (ending.signal.aborted && terms.hadOutage()) throw new RetryLater(0, 'Redis was away');
    ending.signal.throwIfAborted();
    if (error instanceof SheafError && error.retryable) retryIfTimeAllows(attempt, error.code);
    throw error;
  } finally {
    clearTimeout(timer);
    leaving.removeEventListener('abort', handBack);
  }
}

export const logOf = ({ log }: Services, job: Job | BulkJob): Logger =>
  log.child({ jobId: job.id, reqId: job.requestId, kind: job.kind });

export function failureOf(error: unknown, jobId: string, log: Logger): Failure {
  if (error instanceof SheafError) return error.toFailure();
  log.error({ err: error }, 'unexpected error');
  return { code: 'UNKNOWN_ERROR', message: `Sheaf failed unexpectedly. Its log has the cause under ${jobId}.` };
}
