import type { CrawlScope, Row } from '@sheaf/contract';
import { listLinks, type Page } from '@sheaf/page';
import { classifyLinks, isOnSite, linkKey } from '@sheaf/web/scope';

export interface CrawlStep {
  scope: CrawlScope;
  depth: number;
  isStart: boolean;
  followsLinks: boolean;
}

/** What a page, now that its redirects are known, is to its crawl. */
export interface CrawlPlace {
  key: string;
  /** Why it is not returned. */
  skip: string | undefined;
  links: Row[];
}

export function placeInCrawl(
  page: Page,
  statusCode: number,
  { depth, isStart, followsLinks, ...step }: CrawlStep,
): CrawlPlace {
  const scope = isStart ? { ...step.scope, starts: [...step.scope.starts, page.url] } : step.scope;
  const reason = classifyLinks(scope, [page.url], depth)[0]?.skip;
  const skip = reason && (isStart ? `${reason} (read for its links alone)` : `redirects out of the crawl: ${reason}`);
  // An error page's links may lead to error pages without end.
  const leadsOn = followsLinks && statusCode < 400 && (isStart || (!skip && isOnSite(scope, page.url)));
  const links = leadsOn ? classifyLinks(scope, listLinks(page), depth + 1) : [];
  return { key: linkKey(scope, page.url), skip, links: links.map((link) => ({ ...link, depth: depth + 1 })) };
}
