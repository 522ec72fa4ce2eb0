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

/** Reads a file that the caller sent, which is stored under the job's id. */
export interface ParseJob extends JobBase {
  kind: 'parse';
  sourceUrl: string;
  /** Empty when the caller gave no address. */
  url: string;
  contentType?: string;
  fileName?: string;
}

/** Tries out options that only a worker thread may run, such as a schema, before work is accepted for later. */
export interface CheckJob extends JobBase {
  kind: 'check';
}

export type Job = ScrapeJob | ParseJob | CheckJob;
