import { type CrawlPlan, ROBOTS_AGENT } from '../bulk.ts';
import type { CrawlBody, CrawlBodyV1 } from '../schemas/bulk.ts';

const DEFAULT_LIMIT = 10_000;
const DEFAULT_V1_DEPTH = 10;

export type CrawlInput = Omit<CrawlBody, 'scrapeOptions'> & { maxDepth?: number };

export function resolveCrawlPlan(input: CrawlInput, url: string): CrawlPlan {
  return {
    limit: input.limit ?? DEFAULT_LIMIT,
    sitemap: input.sitemap ?? 'include',
    robotsAgent: input.ignoreRobotsTxt ? undefined : (input.robotsUserAgent ?? ROBOTS_AGENT),
    scope: {
      starts: [url],
      // Forms send an empty pattern for none, and it would match every path.
      includePaths: input.includePaths?.filter(Boolean) ?? [],
      excludePaths: input.excludePaths?.filter(Boolean) ?? [],
      regexOnFullURL: input.regexOnFullURL ?? false,
      maxDiscoveryDepth: input.maxDiscoveryDepth,
      maxDepth: input.maxDepth,
      crawlEntireDomain: input.crawlEntireDomain ?? false,
      allowSubdomains: input.allowSubdomains ?? false,
      allowExternalLinks: input.allowExternalLinks ?? false,
      ignoreQueryParameters: input.ignoreQueryParameters ?? false,
      deduplicateSimilarURLs: input.deduplicateSimilarURLs ?? true,
    },
  };
}

export const translateCrawlV1 = ({ ignoreSitemap, allowBackwardLinks, ...input }: CrawlBodyV1): CrawlInput => ({
  maxDepth: DEFAULT_V1_DEPTH,
  crawlEntireDomain: allowBackwardLinks,
  sitemap: ignoreSitemap ? 'skip' : 'include',
  ...input,
});
