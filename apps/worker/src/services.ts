import type { Logger, Settings, Turnstile } from '@sheaf/contract';
import type { Models } from '@sheaf/models';
import type { SqlPool } from '@sheaf/sql';
import type { WorkerStore } from '@sheaf/store';
import type { Web } from '@sheaf/web';
import type { Instruments } from './metrics/instruments.ts';
import type { Threads } from './threads/pool.ts';

/** What a worker keeps for as long as it runs. */
export interface Services {
  settings: Settings;
  store: WorkerStore;
  web: Web;
  models: Models;
  threads: Threads;
  sql: SqlPool;
  /** The one place for work that is suspected of ending its workers. */
  courtroom: Turnstile;
  metrics: Instruments;
  log: Logger;
}

/** One try at a job. */
export interface Attempt {
  tenant: string;
  /** Epoch milliseconds. */
  deadline: number;
  /** Aborts at the deadline, or when the worker must hand the job back. */
  signal: AbortSignal;
  /** How many tries went before. */
  retries: number;
  /** What is being done now, for the message of a timeout. */
  stage: string;
  /** Set when the site has answered that it is overloaded. */
  refusal?: { retryAfterMs?: number };
}
