import { SheafError } from '../errors.ts';
import { DEFAULT_MAP_LINKS, type MapBody, type MapBodyV1 } from '../schemas/map.ts';
import type { ScrapeOptions } from '../scrape-options.ts';
import { parsePageUrl } from './page-url.ts';
import { resolveScrapeOptions } from './resolve-options.ts';

/** What to map. The flags are true unless given. */
export interface MapRequest
  extends Pick<MapBody, 'search' | 'sitemap' | 'includeSubdomains' | 'ignoreQueryParameters' | 'filterByPath'> {
  url: string;
  options: ScrapeOptions;
  limit: number;
}

export function resolveMap(body: MapBody): MapRequest {
  const { limit = DEFAULT_MAP_LINKS, search, sitemap, includeSubdomains, ignoreQueryParameters, filterByPath } = body;
  return {
    url: parsePageUrl(body.url),
    options: resolveScrapeOptions(body),
    limit,
    search: search?.trim(),
    sitemap,
    includeSubdomains,
    ignoreQueryParameters,
    filterByPath,
  };
}

export function resolveMapV1({ ignoreSitemap, sitemapOnly, ...body }: MapBodyV1): MapRequest {
  if (ignoreSitemap && sitemapOnly)
    throw new SheafError('BAD_REQUEST', 'ignoreSitemap and sitemapOnly together leave nothing to read. Set one.');
  return resolveMap({ ...body, sitemap: sitemapOnly ? 'only' : ignoreSitemap ? 'skip' : 'include' });
}
