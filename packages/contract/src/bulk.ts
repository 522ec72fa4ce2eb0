import type { Failure } from './errors.ts';
import type { Column, EnrichStep } from './schemas/enrich.ts';
import type { EnrichSource } from './schemas/enrich-job.ts';
import type { JsonOptions } from './schemas/extraction.ts';
import type { WebhookTarget } from './webhooks.ts';

/** Which addresses belong to a crawl. */
export interface CrawlScope {
  /** The address that was asked for and, if it redirected, where it landed. */
  starts: string[];
  includePaths: string[];
  excludePaths: string[];
  regexOnFullURL: boolean;
  maxDiscoveryDepth?: number;
  /** v1's limit on the number of segments in a path. */
  maxDepth?: number;
  crawlEntireDomain: boolean;
  allowSubdomains: boolean;
  allowExternalLinks: boolean;
  ignoreQueryParameters: boolean;
  deduplicateSimilarURLs: boolean;
}

export interface CrawlPlan {
  scope: CrawlScope;
  limit: number;
  sitemap: 'include' | 'skip' | 'only';
  /** The name that robots.txt is read under. Absent when it is ignored. */
  robotsAgent?: string;
}

/** An address that was found, judged by a scope. */
export interface Link {
  url: string;
  /** Addresses with the same key are one page. */
  key: string;
  /** Host and port. */
  host: string;
  /** Why it is not followed, as the caller will read it. */
  skip?: string;
}

/** One piece of a bulk job's work. */
export interface Row {
  /** Given by the frontier. */
  number?: number;
  url: string;
  host: string;
  /** With none, the row is never taken for a duplicate. */
  key?: string;
  skip?: string;
  /** As the caller wrote it. */
  source?: string;
  /** Link hops from the start. */
  depth?: number;
  /** Without one, the row is a page. `start` is a crawl's first page. */
  task?: 'start' | 'sitemap' | 'expand' | 'conclude' | 'enrich';
  /** The rows of an enrich job that an `enrich` task takes through one stage. */
  span?: { stage: number; from: number; count: number };
  /** Which of the job's sets of scrape options applies. The first is 0. */
  options?: number;
  retries?: number;
  crashes?: number;
}

/** The host of rows that fetch no page of their own. */
export const NO_HOST = '-';

export interface ExtractPlan {
  json: JsonOptions;
  showSources: boolean;
  /** The pages that the caller named, the most trusted first. */
  named: string[];
  /** The most pages for each `site/*` address, and for the web search. With 0 there is no search. */
  sitePages: number;
  searchPages: number;
  ignoreSitemap: boolean;
  includeSubdomains: boolean;
}

export interface EnrichPlan {
  /** Those of the input, then the added ones. */
  columns: Column[];
  /** In running order. The whole steps may be large, and are stored apart. */
  steps: Pick<EnrichStep, 'type' | 'as'>[];
  /** Absent when the rows came with the request. */
  from?: EnrichSource & Required<Pick<EnrichSource, 'unit'>>;
}

/** A job of many pages, or of many rows. */
export interface BulkJob {
  id: string;
  tenant: string;
  requestId: string;
  kind: 'batch' | 'crawl' | 'extract' | 'enrich';
  createdAt: string;
  /** The start of a crawl. */
  url?: string;
  crawl?: CrawlPlan;
  extract?: ExtractPlan;
  enrich?: EnrichPlan;
  webhook?: WebhookTarget;
  warnings: string[];
}

export type BulkName = Pick<BulkJob, 'tenant' | 'id'>;
export type BulkStatus = 'scraping' | 'completed' | 'failed' | 'cancelled';

export interface RowError {
  id: string;
  timestamp: string;
  url: string;
  code: Failure['code'];
  error: string;
}

/** What has happened in a job, numbered from 1 with no gaps. A job that is reopened has another `started` and ending. */
export type BulkEvent = { seq: number } & (
  | { type: 'started' | 'completed' | 'cancelled' }
  | { type: 'failed'; failure: Failure }
  /** `index` counts the job's documents from 0. */
  | { type: 'page'; index: number }
  | { type: 'error'; error: RowError }
);

/** The reasons for which an address is listed in `robotsBlocked` all start with this. */
export const ROBOTS_REASON = 'robots.txt';

/** The name under which robots.txt is read, unless the caller gives another. */
export const ROBOTS_AGENT = 'Sheaf';
