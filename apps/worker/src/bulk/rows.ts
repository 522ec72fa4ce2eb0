import { createHash } from 'node:crypto';
import {
  type BulkJob,
  type CrawlPlan,
  LIMITS,
  NO_HOST,
  NO_USAGE,
  ROBOTS_AGENT,
  type Row,
  type ScrapeOptions,
} from '@sheaf/contract';
import type { Lane, RowOutcome } from '@sheaf/store';
import { headersToCarry } from '@sheaf/web';
import { robotsFor, sitemapLinks } from '../discovery/index.ts';
import { concludeExtract, expandRow } from '../extract-job/index.ts';
import { documentJson, type PageResult } from '../pipeline/document.ts';
import type { Subject } from '../pipeline/read.ts';
import { scrapePage } from '../pipeline/scrape-page.ts';
import type { Attempt, Services } from '../services.ts';
import { inHostSlot } from './host-slot.ts';

export interface RowWork {
  job: BulkJob;
  lane: Lane;
  row: Row;
  options: ScrapeOptions;
}

// Some of a sitemap's pages will fail or prove to be duplicates.
const SPARE_SITEMAP_PAGES = 200;

/** The caller's `timeout` is for a page. The other rows may read many files, and keep to limits of their own. */
export const timeoutOf = ({ row, options }: RowWork): number =>
  row.host === NO_HOST ? LIMITS.timeoutMs : options.timeout;

/** The sitemaps are read after the start, whatever became of it, since it may have moved the crawl to another host. */
export function sitemapRowAfter({ job, row }: RowWork): Row[] {
  if (row.task !== 'start' || job.crawl?.sitemap === 'skip') return [];
  return [{ url: row.url, host: NO_HOST, task: 'sitemap', options: row.options }];
}

/** The same for every try at a row, so that change tracking knows a second try from a second visit. */
function scrapeIdOf(job: BulkJob, row: Row): string {
  const digits = createHash('sha256').update(`${job.id} ${row.number}`).digest('hex');
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5');
}

/** The job adds up every figure in this. */
function usageOf({ document: { metadata, extraction } }: PageResult): RowOutcome['usage'] {
  const modelCallsSaved = extraction?.usage.modelCallsSaved;
  const usage = { ...NO_USAGE, ...metadata.usage, modelCallsSaved };
  return modelCallsSaved ? usage : metadata.usage;
}

function visit(
  services: Services,
  { job, lane, row, options }: RowWork,
  attempt: Attempt,
  gapMs = 0,
  crawl?: Subject['crawl'],
) {
  const learnsIn = job.kind === 'extract' ? undefined : job.id;
  const subject = {
    id: scrapeIdOf(job, row),
    url: row.url,
    sourceUrl: row.source ?? row.url,
    options,
    crawl,
    learnsIn,
    keptBy: { id: job.id, isBulk: true },
  };
  const place = { host: row.host, job: job.id, holder: `${job.id} ${lane.lane}`, gapMs };
  return inHostSlot(services, place, attempt, () => scrapePage(services, subject, attempt));
}

/** A crawl's headers are for its own site, not for the others that it links to. */
function optionsFor({ row, options }: RowWork, { scope }: CrawlPlan): ScrapeOptions {
  return { ...options, headers: headersToCarry(options.headers, scope.starts[0] ?? row.url, row.url) };
}

async function crawlPage(services: Services, given: RowWork, plan: CrawlPlan, attempt: Attempt): Promise<RowOutcome> {
  const work = { ...given, options: optionsFor(given, plan) };
  const { row, options } = work;
  const robotsOf = async (url: string) =>
    plan.robotsAgent === undefined
      ? undefined
      : robotsFor(services, { url, agent: plan.robotsAgent, options }, attempt.signal);
  attempt.stage = 'reading robots.txt';
  const robots = await robotsOf(row.url);
  const refusal = robots?.refusal(row.url);
  if (refusal) return { skip: refusal, found: sitemapRowAfter(work) };

  const isStart = row.task === 'start';
  const result = await visit(services, work, attempt, robots?.crawlDelayMs, {
    scope: plan.scope,
    depth: row.depth ?? 0,
    isStart,
    followsLinks: plan.sitemap !== 'only',
  });
  const { url } = result.document.metadata;
  const { key, skip, links = [] } = result.place ?? {};
  const lateRefusal = url === row.url ? undefined : (await robotsOf(url))?.refusal(url);
  return {
    key,
    usage: usageOf(result),
    landedUrl: isStart && url !== row.url ? url : undefined,
    found: [...(lateRefusal ? [] : links), ...sitemapRowAfter(work)].map((link) => ({ ...link, options: row.options })),
    ...(skip || lateRefusal ? { skip: skip ?? lateRefusal } : { documentJson: documentJson(result) }),
  };
}

async function readSitemaps(
  services: Services,
  { row, options }: RowWork,
  { scope, limit }: CrawlPlan,
  attempt: Attempt,
): Promise<RowOutcome> {
  attempt.stage = 'reading the sitemaps';
  const { links, warnings } = await sitemapLinks(
    services,
    { scope, options, limit: limit + SPARE_SITEMAP_PAGES },
    attempt.signal,
  );
  const found: Row[] = [...links];
  if (warnings.length)
    found.push({ url: new URL('/sitemap.xml', row.url).href, host: row.host, skip: warnings.join(' ') });
  return { found: found.map((link) => ({ ...link, options: row.options })) };
}

export async function workOnRow(services: Services, work: RowWork, attempt: Attempt): Promise<RowOutcome> {
  const { job, row, options } = work;
  if (row.task === 'expand') return expandRow(services, job, row, options, attempt);
  if (row.task === 'conclude') return concludeExtract(services, job, attempt);
  if (job.crawl) return (row.task === 'sitemap' ? readSitemaps : crawlPage)(services, work, job.crawl, attempt);
  // A page that an extract job found, and the caller did not name, is visited as a crawler would.
  const isFound = job.kind === 'extract' && row.source === undefined;
  const robots = isFound
    ? await robotsFor(services, { url: row.url, agent: ROBOTS_AGENT, options }, attempt.signal)
    : undefined;
  const result = await visit(services, work, attempt, robots?.crawlDelayMs);
  return { documentJson: documentJson(result), usage: usageOf(result) };
}
