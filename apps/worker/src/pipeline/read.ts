import type { LoadedPage, ScrapeOptions } from '@sheaf/contract';
import type { Attempt, Services } from '../services.ts';
import type { CrawlStep } from '../threads/crawl-place.ts';
import type { PageContents, ReadRequest } from '../threads/read-page.ts';
import { hasModel } from './extract.ts';

/** The page that a caller asked for, and how. */
export interface Subject {
  id: string;
  url: string;
  sourceUrl: string;
  options: ScrapeOptions;
  crawl?: CrawlStep;
  /** The batch or crawl whose pages learn together. */
  learnsIn?: string;
  /** The job that keeps the page's screenshots and PDFs, if the page is one of several. */
  keptBy?: { id: string; isBulk?: boolean };
}

export function readRequest(
  services: Services,
  page: LoadedPage,
  { sourceUrl, options, crawl }: Subject,
  attempt: Attempt,
): ReadRequest {
  attempt.stage = 'reading the page';
  return { page, sourceUrl, options, crawl, hasModel: hasModel(services, options) };
}

export const readPage = (
  services: Services,
  page: LoadedPage,
  subject: Subject,
  attempt: Attempt,
): Promise<PageContents> =>
  services.threads.run('readPage', readRequest(services, page, subject, attempt), attempt.signal);
