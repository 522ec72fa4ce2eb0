import { randomUUID } from 'node:crypto';
import {
  ERROR_STATUS,
  type MapJob,
  mergeJsonObjects,
  type ScrapeOptions,
  type SearchJob,
  type SearchResult,
  SheafError,
} from '@sheaf/contract';
import { documentJson } from '../pipeline/document.ts';
import { scrapePage } from '../pipeline/scrape-page.ts';
import type { Attempt, Services } from '../services.ts';
import { mapSite } from './map.ts';
import { searchWeb } from './search.ts';
import { withTimeLimit } from './time-limit.ts';

/** Pages get this share of the time that is left, so that the answer is in time even if one of them hangs. */
const PAGES_SHARE = 0.9;
// Enough to show what goes wrong.
const NAMED_FAILURES = 10;

const warningOf = (warnings: string[]) => [...new Set(warnings)].join(' ') || undefined;

export async function runMapJob(services: Services, job: MapJob, attempt: Attempt): Promise<string> {
  const { links, warnings } = await mapSite(services, job, attempt);
  return JSON.stringify({
    links: job.version === 1 ? links.map(({ url }) => url) : links,
    warning: warningOf([...job.options.warnings, ...warnings]),
  });
}

/** A fault in the options, which no other page would escape. */
const isCallersFault = ({ code }: SheafError) => ERROR_STATUS[code] === 400 || code === 'EXTRACTOR_NOT_FOUND';

/** The JSON of each page that could be scraped, by its address. */
async function scrapeAll(
  services: Services,
  { id }: SearchJob,
  urls: Set<string>,
  options: ScrapeOptions,
  attempt: Attempt,
) {
  const documents = new Map<string, string>();
  const failures: string[] = [];
  const end = Date.now() + (attempt.deadline - Date.now()) * PAGES_SHARE;
  const reason = () => new SheafError('SCRAPE_TIMEOUT', 'It did not load in time. Raise timeout.');

  async function scrape(url: string, outer: AbortSignal): Promise<string> {
    const ms = Math.floor(Math.min(options.timeout, end - Date.now()));
    if (ms <= 0) throw reason();
    // To retry one page would be to run the whole search again.
    const own = { ...attempt, deadline: Date.now() + ms, retries: Infinity };
    return withTimeLimit({ ms, signal: outer, reason }, async (signal) => {
      const subject = { id: randomUUID(), url, sourceUrl: url, options, keptBy: { id } };
      const result = await scrapePage(services, subject, { ...own, signal }).catch((error) => {
        throw signal.aborted ? signal.reason : error;
      });
      return documentJson(result);
    });
  }

  const waiting = urls.values();
  await withTimeLimit({ ms: attempt.deadline - Date.now(), signal: attempt.signal, reason }, (signal) => {
    async function takeTurns(): Promise<void> {
      for (const url of waiting) {
        try {
          documents.set(url, await scrape(url, signal));
        } catch (error) {
          if (signal.aborted || !(error instanceof SheafError) || isCallersFault(error)) throw error;
          failures.push(`${url} was not scraped: ${error.message}`);
        }
      }
    }
    // Every result may be on one host.
    return Promise.all(Array.from({ length: Math.min(urls.size, services.settings.hostConcurrency) }, takeTurns));
  });
  const unnamed = failures.splice(NAMED_FAILURES).length;
  return { documents, warnings: unnamed ? [...failures, `${unnamed} more results were not scraped.`] : failures };
}

export async function runSearchJob(services: Services, job: SearchJob, attempt: Attempt): Promise<string> {
  const { query, sources, scrape } = job.options;
  attempt.stage = 'waiting for SearXNG';
  const groups = await Promise.all(
    sources.map(async (source) => ({ source, ...(await searchWeb(services, { ...query, source }, attempt.signal)) })),
  );
  attempt.stage = 'scraping the results';
  const urls = groups.flatMap(({ source, results }) => (source === 'images' ? [] : results.map(({ url }) => url)));
  const scraped = scrape && (await scrapeAll(services, job, new Set(urls), scrape, attempt));

  const lists = groups.map(({ source, results }) => {
    const documentOf = ({ url }: SearchResult) => (source !== 'images' && scraped?.documents.get(url)) || '{}';
    const list = `[${results.map((result) => mergeJsonObjects(JSON.stringify(result), documentOf(result))).join(',')}]`;
    return job.version === 1 ? list : `{"${source}":${list}}`;
  });
  const warning = warningOf([job.options, ...groups, scraped].flatMap((part) => part?.warnings ?? []));
  const data = job.version === 1 ? lists[0] : mergeJsonObjects(...lists);
  return mergeJsonObjects(`{"data":${data}}`, JSON.stringify({ warning }));
}
