import { type CrawlScope, LIMITS, type Link, type LoadedPage, type ScrapeOptions } from '@sheaf/contract';
import { type Element, readMetadata, renderReason, selectAll, squeeze, visibleText } from '@sheaf/page';
import { classifyLinks, linkKey, pageAddress } from '@sheaf/web/scope';
import { parseSitemap } from '@sheaf/web/sitemap';
import { open } from './open.ts';

export { parseRobots } from '@sheaf/web/robots';
export { checkScope, classifyLinks } from '@sheaf/web/scope';
export { rankLinks } from '../discovery/rank.ts';

export interface SitemapRequest {
  page: LoadedPage;
  scope: CrawlScope;
  /** The most links to give of each kind: those in scope, and those skipped. */
  most: { wanted: number; skipped: number };
}

/** Undefined for a page that is no sitemap. */
export function readSitemap({ page, scope, most }: SitemapRequest) {
  const sitemap = parseSitemap(page.body, page.url);
  if (!sitemap) return undefined;
  const room = { ...most };
  const links = classifyLinks(scope, sitemap.pages, 0).filter(({ skip }) => room[skip ? 'skipped' : 'wanted']-- > 0);
  // One more than may be read shows that some were left out.
  const sitemaps = [...new Set(sitemap.sitemaps)].slice(0, LIMITS.sitemaps + 1);
  return { links, sitemaps, fault: sitemap.fault };
}

export interface LinksRequest {
  page: LoadedPage;
  scope: CrawlScope;
  options: ScrapeOptions;
}

export interface PageLinks {
  title?: string;
  description?: string;
  /** Those in scope, each with its text. */
  links: (Link & { title?: string })[];
  renderReason?: string;
}

// A link round a whole card holds its teaser too. This much is enough to know it by.
const TITLE_LENGTH = 200;

function titleOf(link: Element): string {
  const label = () => link.getAttribute('aria-label') ?? link.getAttribute('title') ?? link.getAttribute('alt');
  const text = squeeze(visibleText(link)) || label() || selectAll(link, 'img[alt]')[0]?.getAttribute('alt');
  return Array.from(
    squeeze(text ?? '')
      .trim()
      .slice(0, TITLE_LENGTH * 2),
  )
    .slice(0, TITLE_LENGTH)
    .join('');
}

export async function readLinks(input: LinksRequest): Promise<PageLinks> {
  const { scope } = input;
  const page = await open(input.page, input.options);
  const urls: string[] = [];
  const titles = new Map<string, string>();
  for (const link of selectAll(page.root, 'a[href], area[href]')) {
    const url = pageAddress(link.getAttribute('href') ?? '', page.baseUrl)?.href;
    if (!url) continue;
    urls.push(url);
    const key = linkKey(scope, url);
    if (!titles.get(key)) titles.set(key, titleOf(link));
  }
  const links = classifyLinks(scope, urls, 0)
    .filter(({ skip }) => !skip)
    .map((link) => ({ ...link, title: titles.get(link.key) || undefined }));
  const { title, description } = readMetadata(page);
  return {
    title,
    description,
    links,
    renderReason: input.page.renderedWith === 'http' ? renderReason(page) : undefined,
  };
}
