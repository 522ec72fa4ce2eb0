import { domainToASCII } from 'node:url';
import { SheafError } from '../errors.ts';
import { isRecord } from '../json.ts';
import {
  DEFAULT_SEARCH_RESULTS,
  type SearchBody,
  type SearchBodyV1,
  type SearchCategory,
  type SearchSource,
} from '../schemas/search.ts';
import type { ScrapeOptions } from '../scrape-options.ts';
import { DEFAULT_TIMEOUT_MS, resolveScrapeOptions } from './resolve-options.ts';
import { refuseUnsupported } from './unsupported.ts';
import { resolveScrapeOptionsV1 } from './v1.ts';

/** What to look for in one source. */
export interface SearchQuery {
  query: string;
  limit: number;
  /** The default is `web`. */
  source?: SearchSource;
  categories?: SearchCategory[];
  includeDomains?: string[];
  excludeDomains?: string[];
  /** Such as `de` or `de-AT`. */
  language?: string;
  timeRange?: string;
}

export interface SearchOptions {
  query: SearchQuery;
  sources: SearchSource[];
  /** Absent when the results are not scraped. */
  scrape?: ScrapeOptions;
  timeout: number;
  warnings: string[];
}

const TIME_RANGES = new Map(['day', 'week', 'month', 'year'].map((range) => [`qdr:${range[0]}`, range]));
const IDLE_OPTIONS = ['location', 'filter', 'highlights', 'domainTools', 'toolDetail'] as const;

const nameOf = <Name extends string>(entry: Name | { type: Name }) => (typeof entry === 'string' ? entry : entry.type);

/** Refuses what Sheaf does not offer, before validation would call it a typing mistake. */
export function refuseUnsupportedSearch(body: unknown): void {
  if (!isRecord(body)) return;
  refuseUnsupported(body);
  refuseUnsupported(body.scrapeOptions);
  const { sources, enterprise } = body;
  if (Array.isArray(sources) && sources.some((source) => (isRecord(source) ? source.type : source) === 'alexandria'))
    throw new SheafError('NOT_SUPPORTED', 'Sheaf does not offer the alexandria source. Use web, news or images.');
  if (Array.isArray(enterprise) && enterprise.some((mode) => mode !== 'default'))
    throw new SheafError('NOT_SUPPORTED', 'Sheaf does not offer enterprise search modes. Leave enterprise out.');
}

function timeRangeOf(tbs: string | undefined): string | undefined {
  const range = tbs ? TIME_RANGES.get(tbs.trim()) : undefined;
  if (range || !tbs) return range;
  throw new SheafError(
    'NOT_SUPPORTED',
    `SearXNG has no such time filter. Set tbs to one of ${[...TIME_RANGES.keys()].join(', ')}.`,
  );
}

/** SearXNG takes language and country as one locale. A country alone brings its main language. */
function localeOf({ lang, country }: Pick<SearchBody, 'lang' | 'country'>): string | undefined {
  const [language, ownRegion] = lang?.toLowerCase().split('-') ?? [];
  // Firecrawl's 1.x client sends "us" unasked, whatever the language.
  const isUnasked = country === 'us' && language !== undefined && language !== 'en';
  const region = (ownRegion ?? (isUnasked ? undefined : country))?.toUpperCase();
  return region ? `${language ?? new Intl.Locale('und', { region }).maximize().language}-${region}` : language;
}

function domainsOf(body: SearchBody, option: 'includeDomains' | 'excludeDomains'): string[] {
  return (body[option] ?? []).map((written, index) => {
    const bare = written
      .trim()
      .replace(/^(?:https?:\/\/)?(?:\*?\.|www\.)?/i, '')
      .replace(/\/$/, '');
    const domain = /[/?#]/.test(bare) ? '' : domainToASCII(bare);
    if (/^[\w.-]+$/.test(domain)) return domain;
    throw new SheafError(
      'BAD_REQUEST',
      `${option}[${index}] is not a domain. Give one such as example.com, with no path.`,
    );
  });
}

function resolve(body: SearchBody, scrape: ScrapeOptions | undefined): SearchOptions {
  const query = body.query.trim();
  if (!query) throw new SheafError('BAD_REQUEST', 'query is empty. Give the words to search for.');
  const sources = [...new Set(body.sources?.length ? body.sources.map(nameOf) : (['web'] as const))];
  const categories = [...new Set(body.categories?.map(nameOf))];
  const warnings = IDLE_OPTIONS.filter((name) => body[name]).map(
    (name) => `${name} has no effect on a search in Sheaf.`,
  );
  if (categories.length && !sources.includes('web')) warnings.push('categories has no effect without the web source.');
  if (scrape && sources.every((source) => source === 'images')) warnings.push('scrapeOptions has no effect on images.');
  return {
    query: {
      query,
      limit: body.limit ?? DEFAULT_SEARCH_RESULTS,
      categories,
      includeDomains: domainsOf(body, 'includeDomains'),
      excludeDomains: domainsOf(body, 'excludeDomains'),
      language: localeOf(body),
      timeRange: timeRangeOf(body.tbs),
    },
    sources,
    scrape,
    timeout: body.timeout ?? Math.max(DEFAULT_TIMEOUT_MS, scrape?.timeout ?? 0),
    warnings,
  };
}

/** An empty list of formats asks for no scraping. Firecrawl's 1.x client sends one unasked. */
const asksScrape = (options: { formats?: unknown[] }) => options.formats?.length !== 0;

export const resolveSearch = ({ scrapeOptions: given, ...body }: SearchBody): SearchOptions =>
  resolve(body, given && asksScrape(given) ? resolveScrapeOptions(given) : undefined);

export const resolveSearchV1 = ({ scrapeOptions: given, ...body }: SearchBodyV1): SearchOptions =>
  resolve(body, given && asksScrape(given) ? resolveScrapeOptionsV1(given) : undefined);
