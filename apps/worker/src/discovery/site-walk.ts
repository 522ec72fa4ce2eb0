import { type CrawlScope, type LoadedPage, ROBOTS_AGENT, type ScrapeOptions, SheafError } from '@sheaf/contract';
import { isOnSite } from '@sheaf/web/addresses';
import type { Services } from '../services.ts';
import type { PageLinks } from '../threads/links.ts';
import { robotsFor } from './robots.ts';
import { type Clock, siteRequest } from './site-request.ts';

export interface Walk {
  services: Services;
  scope: CrawlScope;
  options: ScrapeOptions;
  warnings: string[];
}

/** The links of a page that has been fetched, with those that its scripts add if it needs them and may be rendered. */
export async function linksOf(walk: Walk, page: LoadedPage, clock: Clock, mayRender: boolean): Promise<PageLinks> {
  const { services, scope, options } = walk;
  const read = (copy: LoadedPage) => services.threads.run('readLinks', { page: copy, scope, options }, clock.signal);
  const plain = await read(page);
  if (!mayRender || options.render === 'never' || !(plain.renderReason || options.render === 'always')) return plain;
  try {
    const rendered = await read(await services.web.renderPage(siteRequest(walk, page.url, clock)));
    return { ...rendered, links: [...rendered.links, ...plain.links] };
  } catch (error) {
    if (clock.signal.aborted || !(error instanceof SheafError)) throw error;
    walk.warnings.push(`Links may be missing: the page needs a browser, which failed. ${error.message}`);
    return plain;
  }
}

/** The links of a further page, over plain HTTP. One that is forbidden, fails or is late has none. */
export async function visit(walk: Walk, url: string, clock: Clock): Promise<PageLinks | undefined> {
  try {
    const robots = await robotsFor(walk.services, { url, agent: ROBOTS_AGENT, options: walk.options }, clock.signal);
    // A site that wants pauses between pages cannot be walked while a caller waits.
    if (robots.refusal(url) || robots.crawlDelayMs) {
      walk.warnings.push(
        'Links may be missing: robots.txt forbids some pages, or asks for pauses that only a crawl can keep.',
      );
      return undefined;
    }
    const page = await walk.services.web.fetchPage(siteRequest(walk, url, clock));
    return page.statusCode < 300 && isOnSite(walk.scope, page.url)
      ? await linksOf(walk, page, clock, false)
      : undefined;
  } catch (error) {
    if (clock.signal.aborted || error instanceof SheafError) return undefined;
    throw error;
  }
}
