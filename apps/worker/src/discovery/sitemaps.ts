import { type CrawlScope, LIMITS, type Link, type ScrapeOptions, SheafError } from '@sheaf/contract';
import { folderOf, pageAddress } from '@sheaf/web/addresses';
import type { Services } from '../services.ts';
import { robotsFor } from './robots.ts';
import { siteRequest } from './site-request.ts';
import { withTimeLimit } from './time-limit.ts';

export interface SitemapSearch {
  scope: CrawlScope;
  options: ScrapeOptions;
  limit: number;
  /** The time that all the sitemaps may take together. */
  timeMs?: number;
}

interface Source {
  url: URL;
  /** How many indexes led to it. */
  depth: number;
  /** Nothing named it, so its absence is no fault. */
  isGuess?: boolean;
}

// Enough to hide a server's latency, and no more than a browser would ask of it.
const AT_ONCE = 4;
// One that hangs must leave time for the others.
const ONE_SITEMAP_MS = 20_000;
// Enough to show what the scope leaves out.
const MAX_SKIPPED = 1000;
const MAX_WARNINGS = 10;

const nameOf = ({ url }: Source) => `The sitemap ${url.origin}${url.pathname}`;

async function firstSources(services: Services, { scope, options }: SitemapSearch, signal: AbortSignal) {
  const sources: Source[] = [];
  for (const start of scope.starts.toReversed()) {
    // A site that cannot be reached is reported by its pages.
    const robots = await robotsFor(services, { url: start, agent: '*', options }, signal).catch((error) => {
      if (signal.aborted || !(error instanceof SheafError)) throw error;
    });
    const folder = folderOf(new URL(start));
    const guess = (path: string) => ({
      url: new URL(`.${path}sitemap.xml`, new URL('/', start)),
      depth: 0,
      isGuess: true,
    });
    if (folder !== '/') sources.push(guess(folder));
    for (const written of robots?.sitemaps ?? []) {
      const url = pageAddress(written, new URL('/', start).href);
      if (url) sources.push({ url, depth: 0 });
    }
    sources.push(guess('/'));
  }
  return sources;
}

async function readSource(services: Services, search: SitemapSearch, source: Source, outer: AbortSignal) {
  const { scope, limit } = search;
  const nothing = (fault: string | false) => ({ links: [], sitemaps: [], fault: fault || undefined });
  const reason = () => new SheafError('SCRAPE_TIMEOUT', `It took more than ${ONE_SITEMAP_MS} ms`);
  try {
    const page = await withTimeLimit({ ms: ONE_SITEMAP_MS, signal: outer, reason }, (signal) =>
      services.web.fetchPage(siteRequest(search, source.url.href, { signal, deadline: Date.now() + ONE_SITEMAP_MS })),
    );
    const { statusCode } = page;
    if (statusCode >= 300)
      return nothing((!source.isGuess || statusCode >= 500 || statusCode === 429) && `answered ${statusCode}`);
    const most = { wanted: limit, skipped: MAX_SKIPPED };
    const read = await services.threads.run('readSitemap', { page, scope, most }, outer);
    return read ?? nothing(!source.isGuess && 'is not a sitemap, a feed or a list of addresses');
  } catch (error) {
    if (outer.aborted) return nothing(false);
    if (!(error instanceof SheafError)) throw error;
    return nothing(`could not be read: ${error.message.replace(/\.$/, '')}`);
  }
}

/** The pages that a site's sitemaps list, in their order. A sitemap's fault is a warning. */
export async function sitemapLinks(
  services: Services,
  search: SitemapSearch,
  outer: AbortSignal,
): Promise<{ links: Link[]; warnings: string[] }> {
  const { limit, timeMs = LIMITS.sitemapMs } = search;
  const wanted = new Map<string, Link>();
  const skipped = new Map<string, Link>();
  const warnings = new Set<string>();
  const faults: string[] = [];
  const queue: Source[] = [];
  const seen = new Set<string>();

  function enqueue(source: Source): void {
    if (seen.has(source.url.href)) return;
    if (source.depth > LIMITS.sitemapDepth)
      warnings.add(`Sitemaps under more than ${LIMITS.sitemapDepth} indexes were left out.`);
    else if (seen.size >= LIMITS.sitemaps) warnings.add(`Sitemaps after the first ${LIMITS.sitemaps} were left out.`);
    else {
      seen.add(source.url.href);
      queue.push(source);
    }
  }

  function keep(link: Link): void {
    const [kept, most] = link.skip ? [skipped, MAX_SKIPPED] : [wanted, limit];
    if (kept.size < most && !kept.has(link.key)) kept.set(link.key, link);
  }

  await withTimeLimit({ ms: timeMs, signal: outer }, async (signal) => {
    const first = await firstSources(services, search, signal).catch((error) => {
      if (!signal.aborted) throw error;
      return [];
    });
    first.forEach(enqueue);
    while (queue.length && wanted.size < limit && !signal.aborted) {
      const round = queue
        .splice(0, AT_ONCE)
        .map(async (source) => ({ source, ...(await readSource(services, search, source, signal)) }));
      for (const { source, links, sitemaps, fault } of await Promise.all(round)) {
        links.forEach(keep);
        for (const url of sitemaps) enqueue({ url: new URL(url), depth: source.depth + 1 });
        if (fault) faults.push(`${nameOf(source)} ${fault}.`);
      }
    }
    if (signal.aborted) warnings.add(`The sitemaps were not all read within ${Math.round(timeMs)} ms.`);
  });
  outer.throwIfAborted();
  if (faults.length > MAX_WARNINGS) warnings.add(`${faults.length - MAX_WARNINGS} more sitemaps had faults.`);
  const links = [...wanted.values(), ...[...skipped.values()].filter(({ key }) => !wanted.has(key))];
  return { links, warnings: [...faults.slice(0, MAX_WARNINGS), ...warnings] };
}
