import {
  type SearchCategory,
  type SearchQuery,
  type SearchResult,
  type SearchSource,
  SheafError,
} from '@sheaf/contract';
import { pageAddress } from '@sheaf/web/addresses';
import type { Services } from '../services.ts';
import { askSearxng } from './searxng.ts';

type Entry = Omit<SearchResult, 'position'>;

/** How SearXNG is asked for one source or category. Not every engine obeys an operator, so `fits` checks. */
interface Lane {
  tab: string;
  operator?: string;
  fits?(url: URL): boolean;
}

// A page has ten results or more, so this many fill the largest limit.
const MAX_PAGES = 10;

const isUnder = ({ hostname }: URL, domain: string) => `.${hostname}`.endsWith(`.${domain}`);

const LANES: Record<SearchSource | SearchCategory, Lane> = {
  web: { tab: 'general' },
  news: { tab: 'news' },
  images: { tab: 'images' },
  research: { tab: 'science' },
  developer: { tab: 'it' },
  github: { tab: 'general', operator: 'site:github.com', fits: (url) => isUnder(url, 'github.com') },
  gov: { tab: 'general', operator: 'site:gov', fits: (url) => isUnder(url, 'gov') },
  pdf: { tab: 'general', operator: 'filetype:pdf', fits: ({ pathname }) => /[./]pdf(?:\/|$)/i.test(pathname) },
};

function formOf({ query, includeDomains = [], excludeDomains = [], language, timeRange }: SearchQuery, lane: Lane) {
  const words = [
    // SearXNG would take "!wp", ":fr" and "<3" as orders to itself.
    query.replace(/(?<!\S)(?:!|:\w|<\d)\S*/g, '"$&"'),
    lane.operator,
    includeDomains.map((domain) => `site:${domain}`).join(' OR '),
    ...excludeDomains.map((domain) => `-site:${domain}`),
  ];
  return {
    q: words.filter(Boolean).join(' '),
    categories: lane.tab,
    ...(language && { language }),
    ...(timeRange && { time_range: timeRange }),
  };
}

const textOf = (value: unknown) => (typeof value === 'string' && value.trim()) || undefined;

function entryOf(result: Record<string, unknown>, source: SearchSource, url: string): Entry | undefined {
  const entry = { url, title: textOf(result.title) ?? '' };
  const content = textOf(result.content) ?? '';
  if (source === 'web') return { ...entry, description: content };
  const image = textOf(result.img_src) ?? textOf(result.thumbnail);
  const imageUrl = image && pageAddress(image, url)?.href;
  if (source === 'news') return { ...entry, snippet: content, date: textOf(result.publishedDate), imageUrl };
  const size = /^(\d{1,6}) ?[x×] ?(\d{1,6})$/.exec(textOf(result.resolution) ?? '');
  return imageUrl
    ? { ...entry, imageUrl, ...(size && { imageWidth: Number(size[1]), imageHeight: Number(size[2]) }) }
    : undefined;
}

/** Turns pages until there are enough results, or a page brings nothing new. */
async function searchLane(base: string, search: SearchQuery, lane: Lane, warnings: Set<string>, signal: AbortSignal) {
  const { limit, source = 'web', includeDomains = [], excludeDomains = [] } = search;
  const isWanted = (url: URL) =>
    (lane.fits?.(url) ?? true) &&
    (!includeDomains.length || includeDomains.some((domain) => isUnder(url, domain))) &&
    !excludeDomains.some((domain) => isUnder(url, domain));
  const seen = new Set<string>();
  const entries: Entry[] = [];
  for (let page = 1; page <= MAX_PAGES && entries.length < limit; page++) {
    const answer = await askSearxng(base, { ...formOf(search, lane), pageno: String(page) }, signal).catch((error) => {
      if (signal.aborted || !entries.length || !(error instanceof SheafError)) throw error;
      warnings.add(`Later results are missing. ${error.message}`);
    });
    if (!answer) break;
    if (page === 1 && answer.silent.length)
      warnings.add(
        `Results may be missing, as some of SearXNG's engines did not answer (${answer.silent.join('; ')}).`,
      );
    const before = seen.size;
    for (const result of answer.results) {
      const url = pageAddress(textOf(result.url) ?? '');
      const entry = url && entryOf(result, source, url.href);
      const key = source === 'images' ? entry?.imageUrl : entry?.url;
      if (!url || !entry || !key || seen.has(key)) continue;
      seen.add(key);
      if (isWanted(url)) entries.push(entry);
    }
    if (seen.size === before) break;
  }
  return entries;
}

/** The results of one source, best first. Those of several categories take turns. */
export async function searchWeb(
  { settings }: Services,
  search: SearchQuery,
  signal: AbortSignal,
): Promise<{ results: SearchResult[]; warnings: string[] }> {
  const base = settings.searxngUrl;
  if (!base) {
    const message = 'Search needs a SearXNG server. Set SHEAF_SEARXNG_URL to its address, for every worker.';
    throw new SheafError('SEARCH_NOT_CONFIGURED', message);
  }
  const { source = 'web', limit } = search;
  const categories = source === 'web' && search.categories?.length ? search.categories : [undefined];
  const warnings = new Set<string>();
  const lanes = await Promise.all(
    categories.map(async (category) => {
      const entries = await searchLane(base, search, LANES[category ?? source], warnings, signal);
      return entries.map((entry, rank) => ({ entry: { ...entry, category }, rank }));
    }),
  );
  const results = new Map<string, SearchResult>();
  for (const { entry } of lanes.flat().sort((a, b) => a.rank - b.rank)) {
    const key = `${entry.url} ${entry.imageUrl}`;
    if (results.size < limit && !results.has(key)) results.set(key, { ...entry, position: results.size + 1 });
  }
  return { results: [...results.values()], warnings: [...warnings] };
}
