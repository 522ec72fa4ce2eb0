import type { CrawlScope, ScrapeOptions } from '@sheaf/contract';
import { headersToCarry, type PageRequest } from '@sheaf/web';
import { pageRequest } from '../pipeline/load.ts';
import type { Attempt } from '../services.ts';

export type Clock = Pick<Attempt, 'deadline' | 'signal'>;

/** A site may name an address on any host, and the caller's secrets are for the site that was asked for. */
export function siteRequest(
  { scope, options }: { scope: CrawlScope; options: ScrapeOptions },
  url: string,
  clock: Clock,
): PageRequest {
  return {
    ...pageRequest({ url, options }, clock),
    headers: headersToCarry(options.headers, scope.starts[0] ?? url, url),
  };
}
