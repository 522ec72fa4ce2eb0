import type { ScrapeOptions } from './scrape-options.ts';

interface JobBase {
  id: string;
  tenant: string;
  requestId: string;
  options: ScrapeOptions;
  /** Epoch milliseconds. An async job gets one when it starts, so time in the queue does not count against it. */
  deadline?: number;
  /** The API process that waits for the result. */
  replyTo?: string;
}

export interface ScrapeJob extends JobBase {
  kind: 'scrape';
  /** As the caller wrote it. */
  sourceUrl: string;
  url: string;
}

/** Tries out options that only a worker thread may run, such as a schema, before work is accepted for later. */
export interface CheckJob extends JobBase {
  kind: 'check';
}

export type Job = ScrapeJob | CheckJob;
