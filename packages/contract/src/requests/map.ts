import type { ScrapeOptions } from '../scrape-options.ts';

export interface MapLink {
  url: string;
  title?: string;
  description?: string;
}

/** What to map. The flags are true unless given. */
export interface MapRequest {
  url: string;
  options: ScrapeOptions;
  limit: number;
  search?: string;
  sitemap?: 'include' | 'skip' | 'only';
  includeSubdomains?: boolean;
  ignoreQueryParameters?: boolean;
  filterByPath?: boolean;
}
