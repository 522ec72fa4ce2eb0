import type { LoadedPage } from '@sheaf/contract';
import type { Attempt } from '../services.ts';

const MAX_RETRIES = 3;
const FIRST_PAUSE_MS = 250;
// A try with less time than this would only turn a true answer into a timeout.
const LEAST_USEFUL_MS = 500;
/** Statuses that say "not now" (RFC 9110, section 15; RFC 6585, section 4). */
const PASSING_STATUSES = new Set([408, 429, 502, 503, 504]);

/** Ends an attempt that should be made again at `at`, without holding a worker until then. */
export class RetryLater extends Error {
  readonly at: number;

  constructor(at: number, cause: string) {
    super(cause);
    this.at = at;
  }
}

/** Throws RetryLater if another try is allowed and fits before the deadline. */
export function retryIfTimeAllows({ retries, deadline }: Attempt, cause: string, retryAfterMs = 0): void {
  if (retries >= MAX_RETRIES) return;
  // Jitter keeps the jobs that failed together from coming back together.
  const backoff = FIRST_PAUSE_MS * 2 ** retries * (1 + Math.random() / 2);
  const at = Date.now() + Math.ceil(Math.max(backoff, retryAfterMs));
  if (at + LEAST_USEFUL_MS <= deadline) throw new RetryLater(at, cause);
}

export function retryPassingStatus(attempt: Attempt, { statusCode, retryAfterMs }: LoadedPage): void {
  if (statusCode === 429 || statusCode === 503) attempt.refusal = { retryAfterMs };
  if (PASSING_STATUSES.has(statusCode)) retryIfTimeAllows(attempt, `status ${statusCode}`, retryAfterMs);
}
