import { type CrawlScope, LIMITS, type Link, type MapLink, type MapRequest, SheafError } from '@sheaf/contract';
import type { Attempt, Services } from '../services.ts';
import type { PageLinks } from '../threads/links.ts';
import { siteRequest } from './site-request.ts';
import { linksOf, visit, type Walk } from './site-walk.ts';
import { sitemapLinks } from './sitemaps.ts';
import { withTimeLimit } from './time-limit.ts';

type Found = Map<string, MapLink>;

// A map is a quick look, which a crawl is not: this many pages show a site's sections and what they list.
const WALK_PAGES = 50;
const WALK_AT_ONCE = 5;
const WALK_MS = 10_000;
/** The share of the time left that one stage may take, so that a slow site still gives what was found. */
const STAGE_SHARE = 0.7;
// Files have few links, and cost much to read.
const DOCUMENT = /\.(?:pdf|docx|csv|json|txt)(?:\?|$)/i;

const timeFor = ({ deadline }: Attempt, mostMs: number) => Math.min(mostMs, (deadline - Date.now()) * STAGE_SHARE);

function scopeOf(request: MapRequest): CrawlScope {
  return {
    starts: [request.url],
    includePaths: [],
    excludePaths: [],
    regexOnFullURL: false,
    crawlEntireDomain: !(request.filterByPath ?? true),
    allowSubdomains: request.includeSubdomains ?? true,
    allowExternalLinks: false,
    ignoreQueryParameters: request.ignoreQueryParameters ?? true,
    deduplicateSimilarURLs: true,
  };
}

function addLinks(found: Found, links: (Link & { title?: string })[]): void {
  for (const { key, url, title, skip } of links) {
    const known = found.get(key);
    if (known) known.title ??= title;
    else if (!skip) found.set(key, { url, title });
  }
}

/** What a page says of itself is better than what a link says of it. */
function addPage(found: Found, link: MapLink | undefined, { title, description, links }: PageLinks): void {
  if (link) Object.assign(link, { title: title || link.title, description });
  addLinks(found, links);
}

/** Adds the start page and its links, and widens the scope to where it landed. Gives its fault, if it has one. */
async function readStart(walk: Walk, url: string, found: Found, attempt: Attempt, wantsLinks: boolean) {
  const clock = { signal: attempt.signal, deadline: Date.now() + timeFor(attempt, Infinity) };
  try {
    const page = await walk.services.web.fetchPage(siteRequest(walk, url, clock));
    if (page.statusCode >= 400) {
      walk.warnings.push(`The start page answered ${page.statusCode}, so its links were not read.`);
      return undefined;
    }
    if (page.url !== url) walk.scope.starts.push(page.url);
    if (!wantsLinks) return undefined;
    addLinks(
      found,
      await walk.services.threads.run('classifyLinks', { scope: walk.scope, urls: [page.url], depth: 0 }, clock.signal),
    );
    addPage(found, found.values().next().value, await linksOf(walk, page, clock, true));
    return undefined;
  } catch (error) {
    if (attempt.signal.aborted || !(error instanceof SheafError) || error.code === 'EGRESS_DENIED') throw error;
    walk.warnings.push(`The start page could not be read. ${error.message}`);
    return error;
  }
}

/** Looks at further pages, breadth first. */
async function walkFurther(walk: Walk, found: Found, most: number, attempt: Attempt): Promise<void> {
  const ms = timeFor(attempt, WALK_MS);
  const seen = new Set([found.values().next().value]);
  const unseen = () => [...found.values()].filter((link) => !seen.has(link) && !DOCUMENT.test(link.url));
  await withTimeLimit({ ms, signal: attempt.signal }, async (signal) => {
    const clock = { signal, deadline: Date.now() + ms };
    for (let waiting = unseen(); waiting.length && found.size < most; waiting = unseen()) {
      if (seen.size > WALK_PAGES || signal.aborted) {
        walk.warnings.push(
          `No sitemap was used, and only ${seen.size} pages were looked at. Crawl the site to find them all.`,
        );
        return;
      }
      const round = waiting.slice(0, Math.min(WALK_AT_ONCE, walk.services.settings.hostConcurrency));
      const pages = await Promise.all(round.map(({ url }) => visit(walk, url, clock)));
      for (const [index, link] of round.entries()) {
        seen.add(link);
        const page = pages[index];
        if (page) addPage(found, link, page);
      }
    }
  });
  attempt.signal.throwIfAborted();
}

const withoutQuery = (link: MapLink): MapLink => ({ ...link, url: link.url.replace(/^([^?#]*)\?[^#]*/, '$1') });

/** A site's addresses, from its sitemaps and its links. */
export async function mapSite(
  services: Services,
  request: MapRequest,
  attempt: Attempt,
): Promise<{ links: MapLink[]; warnings: string[] }> {
  const { url, options, limit, search, sitemap = 'include' } = request;
  const walk: Walk = { services, options, scope: scopeOf(request), warnings: [] };
  const { scope, warnings } = walk;
  // The best matches may be anywhere, so a search looks past the limit.
  const most = search ? LIMITS.mapLinks : limit;
  const found: Found = new Map();

  attempt.stage = 'reading the start page';
  const fault = await readStart(walk, url, found, attempt, sitemap !== 'only');
  let isListed = false;
  if (sitemap !== 'skip' && found.size < most) {
    attempt.stage = 'reading the sitemaps';
    const timeMs = timeFor(attempt, LIMITS.sitemapMs);
    const listed = await sitemapLinks(services, { scope, options, limit: most, timeMs }, attempt.signal);
    addLinks(found, listed.links);
    warnings.push(...listed.warnings);
    isListed = listed.links.some(({ skip }) => !skip);
  }
  if (fault && !found.size) throw fault;
  if (!isListed && sitemap === 'only')
    warnings.push('No sitemap lists a page here. Use sitemap: "include" to follow links.');
  else if (!isListed) {
    attempt.stage = 'following links';
    await walkFurther(walk, found, most, attempt);
  }

  const all = [...found.values()].map((link) => (scope.ignoreQueryParameters ? withoutQuery(link) : link));
  const links = search
    ? await services.threads.run('rankLinks', { links: all, search, limit }, attempt.signal)
    : all.slice(0, limit);
  return { links, warnings: [...new Set(warnings)] };
}
