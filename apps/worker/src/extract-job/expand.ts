import {
  type BulkJob,
  type ExtractPlan,
  extractRowOf,
  NO_HOST,
  ROBOTS_AGENT,
  type Row,
  type ScrapeOptions,
  SEARCH_ROW_URL,
  SheafError,
} from '@sheaf/contract';
import type { RowOutcome } from '@sheaf/store';
import { headersToCarry } from '@sheaf/web';
import { mapSite, robotsFor, searchWeb } from '../discovery/index.ts';
import type { Attempt, Services } from '../services.ts';
import { planOf } from './plan.ts';
import { byRelevance } from './relevance.ts';

interface Candidates {
  /** The most relevant first. */
  urls: string[];
  /** How many of them may be read. */
  most: number;
  warnings: string[];
}

// Search engines take no more than a few dozen words.
const QUERY_LENGTH = 400;
// The addresses that the most relevant are picked from: five times the largest `limit`.
const MOST_CANDIDATES = 5000;

async function searchResults(services: Services, plan: ExtractPlan, attempt: Attempt): Promise<Candidates> {
  attempt.stage = 'searching the web';
  const search = { query: (plan.json.prompt ?? '').slice(0, QUERY_LENGTH), limit: plan.searchPages };
  const { results, warnings } = await searchWeb(services, search, attempt.signal);
  return { urls: results.map(({ url }) => url), most: plan.searchPages, warnings };
}

async function sitePages(
  services: Services,
  plan: ExtractPlan,
  url: string,
  options: ScrapeOptions,
  attempt: Attempt,
): Promise<Candidates> {
  const { includeSubdomains, ignoreSitemap } = plan;
  const sitemap = ignoreSitemap ? 'skip' : 'include';
  // A product's address may be all query, as in `/item?id=7`.
  const request = {
    url,
    options,
    limit: MOST_CANDIDATES,
    sitemap,
    includeSubdomains,
    ignoreQueryParameters: false,
  } as const;
  const { links, warnings } = await mapSite(services, request, attempt);
  return { urls: byRelevance(links, plan.json).map((link) => link.url), most: plan.sitePages, warnings };
}

/** Why a page that the caller did not name may not be read. */
async function refusalOf(services: Services, url: string, from: string, options: ScrapeOptions, attempt: Attempt) {
  const sent = Object.keys(options.headers).length;
  if (sent && Object.keys(headersToCarry(options.headers, from, url)).length < sent)
    return 'on another site, which must not be sent the headers';
  try {
    return (await robotsFor(services, { url, agent: ROBOTS_AGENT, options }, attempt.signal)).refusal(url);
  } catch (error) {
    if (attempt.signal.aborted || !(error instanceof SheafError)) throw error;
    return error.message;
  }
}

/** Turns a `site/*` address, or the prompt, into the rows of its pages. */
export async function expandRow(
  services: Services,
  job: BulkJob,
  row: Row,
  options: ScrapeOptions,
  attempt: Attempt,
): Promise<RowOutcome> {
  const plan = planOf(job);
  const { urls, most, warnings } = await (row.url === SEARCH_ROW_URL
    ? searchResults(services, plan, attempt)
    : sitePages(services, plan, row.url, options, attempt));
  attempt.stage = 'reading robots.txt';
  const found: Row[] = [];
  let room = most;
  for (const url of urls) {
    const skip = room
      ? await refusalOf(services, url, row.url || url, options, attempt)
      : `past the limit of ${most} pages`;
    if (!skip) room--;
    found.push({ ...extractRowOf(url), skip, options: row.options });
  }
  // The job's list of skipped addresses is where its conclusion learns of these.
  if (warnings.length)
    found.unshift({ url: row.url ? `${row.url}*` : 'the whole search', host: NO_HOST, skip: warnings.join(' ') });
  return { found };
}
