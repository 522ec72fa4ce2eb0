import { type ExtractPlan, NO_HOST, type Row } from '../bulk.ts';
import { SheafError } from '../errors.ts';
import type { ExtractBody } from '../schemas/extract-job.ts';
import { type JsonOptions, jsonOptionProperties } from '../schemas/extraction.ts';
import type { FormatOf } from '../schemas/formats.ts';
import { parsePageUrl } from './page-url.ts';

export type ExtractInput = Omit<ExtractBody, 'scrapeOptions'>;

/** The `json` format of a page whose result will be joined with those of others. Callers cannot set the mark. */
export type SharedJsonFormat = FormatOf<'json'> & { isOneOfMany?: true };

// Each page may cost a model call, so a site is not read whole unasked.
const DEFAULT_SITE_PAGES = 100;
// One screen of results. Later ones are seldom about the subject.
const DEFAULT_SEARCH_PAGES = 10;
const WILDCARD = /\/\*$/;

/** The address of the row that searches the web, which has no page of its own. */
export const SEARCH_ROW_URL = '';

/** Addresses that differ only in their scheme, `www`, a last slash or a fragment are read once. */
export function extractRowOf(url: string): Row {
  const { host, pathname, search, hash } = new URL(url);
  const route = /^#[!/]/.test(hash) ? hash : '';
  return { url, host, key: host.replace(/^www\./, '') + pathname.replace(/\/$/, '') + search + route };
}

export function jsonFormatOf(input: ExtractInput): FormatOf<'json'> {
  const json: JsonOptions = Object.fromEntries(
    Object.entries(input).filter(([name]) => Object.hasOwn(jsonOptionProperties, name)),
  );
  if (!json.schema && !json.prompt?.trim() && !json.selectors && !json.extractor) {
    throw new SheafError('BAD_REQUEST', 'Say what to extract: give a schema, a prompt, selectors or an extractor.');
  }
  if (json.extractor === 'auto') {
    throw new SheafError('BAD_REQUEST', 'The pages are joined under one schema, so extractor must name one.');
  }
  return { type: 'json', ...json };
}

function readUrls({ urls = [], ignoreInvalidURLs }: ExtractInput) {
  const [pages, sites, invalidURLs]: [Row[], string[], string[]] = [[], [], []];
  for (const [index, source] of urls.entries()) {
    try {
      const url = parsePageUrl(source.trim().replace(WILDCARD, '/'));
      if (WILDCARD.test(source.trim())) sites.push(url);
      else pages.push({ ...extractRowOf(url), source });
    } catch (error) {
      if (!(error instanceof SheafError)) throw error;
      invalidURLs.push(source);
      if (!ignoreInvalidURLs || invalidURLs.length === urls.length)
        throw new SheafError(error.code, `urls[${index}]: ${error.message}`);
    }
  }
  return { pages, sites: [...new Set(sites)], invalidURLs };
}

/** What an extract job starts with. `pageLimit` is the most pages that its rows can lead to. */
export function planExtract(input: ExtractInput, json: JsonOptions) {
  const { pages, sites, invalidURLs } = readUrls(input);
  const searches = Boolean(input.enableWebSearch) || !input.urls?.length;
  if (searches && !json.prompt?.trim()) {
    const cause = input.urls?.length ? 'enableWebSearch needs a prompt' : 'Give urls, or a prompt';
    throw new SheafError('BAD_REQUEST', `${cause} to search the web for.`);
  }
  const plan: ExtractPlan = {
    json,
    showSources: input.showSources ?? false,
    named: pages.map(({ url }) => url),
    sitePages: input.limit ?? DEFAULT_SITE_PAGES,
    searchPages: searches ? (input.limit ?? DEFAULT_SEARCH_PAGES) : 0,
    ignoreSitemap: input.ignoreSitemap ?? false,
    includeSubdomains: input.includeSubdomains ?? true,
  };
  const starts = searches ? [...sites, SEARCH_ROW_URL] : sites;
  const rows = [...pages, ...starts.map((url): Row => ({ url, host: NO_HOST, task: 'expand' }))];
  const pageLimit = pages.length + sites.length * plan.sitePages + plan.searchPages;
  return { plan, rows, pageLimit, invalidURLs };
}
