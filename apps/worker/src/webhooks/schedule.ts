import type { LogEntry } from '@sheaf/store';

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;

// Quick at first, for a receiver that is restarting. Together, about a day.
const PAUSES_MS = [
  ...[1, 5, 30].map((seconds) => seconds * SECOND),
  ...[2, 5, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 4, 8, 8].map((hours) => hours * HOUR),
];
// Either way, so that deliveries which failed together do not come back together.
const JITTER = 0.2;

/** How one try went. With no `error`, the receiver took the event. */
export interface Outcome {
  statusCode?: number;
  error?: string;
  /** Trying again would change nothing. */
  isFinal?: boolean;
}

export function afterAttempt(entry: LogEntry, { statusCode, error, isFinal }: Outcome, now: number): LogEntry {
  const tried = {
    ...entry,
    attempts: entry.attempts + 1,
    lastAttemptAt: now,
    lastStatusCode: statusCode,
    lastError: error,
    nextAttemptAt: undefined,
  };
  if (error === undefined) return { ...tried, status: 'delivered' };
  const failures = entry.failures + 1;
  const pauseMs = isFinal ? undefined : PAUSES_MS[entry.failures];
  if (pauseMs === undefined) return { ...tried, failures, status: 'failed' };
  return { ...tried, failures, nextAttemptAt: now + Math.round(pauseMs * (1 + JITTER * (2 * Math.random() - 1))) };
}
