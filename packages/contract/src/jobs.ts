import type { CrawlScope } from './bulk.ts';
import type { MapRequest } from './requests/map.ts';
import type { SearchOptions } from './requests/search.ts';
import type { MarkdownFormat } from './schemas/formats.ts';
import type { JobSearchBody } from './schemas/job-search.ts';
import type { QueryBody, QueryDefinition, SqlTable } from './schemas/query.ts';
import type { ScrapeOptions } from './scrape-options.ts';
import type { WebhookTarget } from './webhooks.ts';

interface JobBase<Options = ScrapeOptions> {
  id: string;
  tenant: string;
  requestId: string;
  options: Options;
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
  webhook?: WebhookTarget;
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
export interface CheckJob extends JobBase<Pick<ScrapeOptions, 'formats' | 'timeout'>> {
  kind: 'check';
  scope?: CrawlScope;
}

/** Makes formats of the Markdown, or list of it, that is stored as JSON under the job's id. */
export interface MarkdownJob extends JobBase<{ formats: MarkdownFormat[]; timeout: number }> {
  kind: 'markdown';
}

/** Writes the JSON that is stored under the job's id as Markdown. */
export interface FromJsonJob extends JobBase<{ timeout: number }> {
  kind: 'fromJson';
}

/** Asks a model for the crawl options that a prompt describes. */
export interface CrawlPromptJob extends JobBase<{ timeout: number }> {
  kind: 'crawlPrompt';
  url: string;
  prompt: string;
}

/** Learns selectors from the examples that are stored as JSON under the job's id. */
export interface LearnJob extends JobBase {
  kind: 'learn';
}

/** Runs SQL over another job's tables, describes them, or checks a query before it is saved. */
export interface QueryJob extends JobBase<{ timeout: number }> {
  kind: 'query';
  task:
    | ({ type: 'query'; jobId: string; params: QueryBody['params']; limit: number } & QueryDefinition)
    | { type: 'describe'; jobId: string; tables: readonly SqlTable[]; profile: boolean }
    | { type: 'check'; definition: QueryDefinition };
}

/** Ranks the chunks of the job whose id is `target`. */
export interface JobSearchJob extends JobBase<JobSearchBody & { timeout: number }> {
  kind: 'jobSearch';
  target: string;
}

export interface MapJob extends JobBase, MapRequest {
  kind: 'map';
  /** The version of the API whose shape the result has. */
  version: 1 | 2;
}

export interface SearchJob extends JobBase<SearchOptions>, Pick<MapJob, 'version'> {
  kind: 'search';
}

export type Job =
  | MapJob
  | SearchJob
  | ScrapeJob
  | ParseJob
  | CheckJob
  | CrawlPromptJob
  | MarkdownJob
  | FromJsonJob
  | JobSearchJob
  | QueryJob
  | LearnJob;

/** Whether the job's input is stored apart from it. */
export const hasUpload = ({ kind }: Pick<Job, 'kind'>): boolean =>
  kind === 'parse' || kind === 'markdown' || kind === 'fromJson' || kind === 'learn';
