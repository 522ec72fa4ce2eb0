import Type, { type Static } from 'typebox';
import { ROBOTS_AGENT } from '../bulk.ts';
import { LIMITS } from '../limits.ts';
import { Closed, Flag, OneOfStrings, Text } from './builders.ts';
import { Prompt } from './extraction.ts';
import { clientProperties, ScrapeOptionsInput, ScrapeOptionsInputV1 } from './scrape.ts';
import { WebhookInput } from './webhooks.ts';

const Count = (minimum: number, maximum: number, description: string) =>
  Type.Optional(Type.Integer({ minimum, maximum, description }));

const Patterns = (description: string) =>
  Type.Optional(
    Type.Array(Type.String({ maxLength: LIMITS.patternLength }), { maxItems: LIMITS.urlPatterns, description }),
  );

const jobProperties = {
  webhook: Type.Optional(WebhookInput),
  maxConcurrency: Count(1, LIMITS.jobConcurrency, 'Pages of this job that may be in hand at once.'),
  ...clientProperties,
};

/** The options that a crawl's `prompt` may set. */
export const crawlScopeProperties = {
  limit: Count(1, LIMITS.jobPages, 'The most pages to return. 10,000 by default.'),
  includePaths: Patterns('Regular expressions, one of which a path must match.'),
  excludePaths: Patterns('Regular expressions that a path must not match.'),
  regexOnFullURL: Flag('Match the patterns against the whole URL.', false),
  maxDiscoveryDepth: Count(0, LIMITS.jobPages, 'Link hops. The start and the pages of a sitemap are at 0.'),
  crawlEntireDomain: Flag("Also follow links that are not under the start's path.", false),
  allowSubdomains: Flag('Also follow links to subdomains.', false),
  allowExternalLinks: Flag('Also fetch the pages of other sites that are linked to.', false),
  ignoreQueryParameters: Flag('Take addresses that differ only in their query for one page.', false),
  deduplicateSimilarURLs: Flag('Fold www, http and https, a last slash and index files.', true),
  delay: Type.Optional(
    Type.Number({ minimum: 0, maximum: LIMITS.delaySeconds, description: 'Seconds between pages of a host.' }),
  ),
};

const crawlProperties = {
  url: Type.String(),
  ...crawlScopeProperties,
  ignoreRobotsTxt: Flag('Fetch pages that robots.txt disallows.', false),
  robotsUserAgent: Type.Optional(Type.String({ minLength: 1, maxLength: 200, default: ROBOTS_AGENT })),
  ...jobProperties,
};
const crawlExamples = { examples: [{ url: 'https://example.com', limit: 10 }] };

export const CrawlBody = Closed(
  {
    ...crawlProperties,
    sitemap: Type.Optional(OneOfStrings(['include', 'skip', 'only'], { default: 'include' })),
    prompt: Prompt('What to crawl, in words. A model turns it into the options that you leave out.'),
    scrapeOptions: Type.Optional(ScrapeOptionsInput),
  },
  crawlExamples,
);
export type CrawlBody = Static<typeof CrawlBody>;

export const CrawlBodyV1 = Closed(
  {
    ...crawlProperties,
    ignoreSitemap: Flag('Do not read sitemaps.', false),
    allowBackwardLinks: Flag('The older name of `crawlEntireDomain`.'),
    maxDepth: Count(0, LIMITS.urlLength, 'The most segments in a path. 10 by default.'),
    scrapeOptions: Type.Optional(ScrapeOptionsInputV1),
  },
  crawlExamples,
);
export type CrawlBodyV1 = Static<typeof CrawlBodyV1>;

const batchProperties = {
  urls: Type.Array(Type.String(), { minItems: 1, maxItems: LIMITS.batchUrls }),
  appendToId: Text('Add the pages to this batch instead of starting one.'),
  ignoreInvalidURLs: Flag('List bad addresses in `invalidURLs` instead of refusing the batch. The default on v2.'),
  ...jobProperties,
};
const batchExamples = { examples: [{ urls: ['https://example.com', 'https://example.org'] }] };

export const BatchBody = Closed({ ...batchProperties, ...ScrapeOptionsInput.properties }, batchExamples);
export type BatchBody = Static<typeof BatchBody>;

export const BatchBodyV1 = Closed({ ...batchProperties, ...ScrapeOptionsInputV1.properties }, batchExamples);
export type BatchBodyV1 = Static<typeof BatchBodyV1>;

export const JobStartedAnswer = Type.Object(
  {
    success: Type.Literal(true),
    id: Type.String(),
    url: Type.String({ description: 'Where to read its status.' }),
    invalidURLs: Type.Optional(Type.Array(Type.String())),
    warning: Text(),
  },
  { description: 'The job has been accepted.' },
);
