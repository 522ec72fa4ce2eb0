import { createHash } from 'node:crypto';
import { type LoadedPage, MB, messageOf, type ScrapeOptions } from '@sheaf/contract';
import type { Services } from '../services.ts';

export interface CacheSlot {
  /** Whether the cache is being asked at all. */
  consulted: boolean;
  read(): Promise<LoadedPage | undefined>;
  write(page: LoadedPage): void;
}

/** The place in a tenant's cache for this address, loaded in this way. */
export function cacheSlot(
  { store, settings, log }: Services,
  tenant: string,
  url: string,
  options: ScrapeOptions,
): CacheSlot {
  const { render, waitFor, mobile, location, blockAds, skipTlsVerification, encoding } = options;
  const variant = [
    url,
    render,
    waitFor,
    mobile,
    location?.country,
    location?.languages,
    blockAds,
    skipTlsVerification,
    encoding,
  ];
  const key = createHash('sha256').update(JSON.stringify(variant)).digest('base64url');
  // A page fetched with a caller's headers may be one person's view of it.
  const usable = settings.cacheMb > 0 && Object.keys(options.headers).length === 0;
  const consulted = usable && options.maxAge > 0;
  return {
    consulted,
    read: async () => (consulted ? store.cache.get(tenant, key, options.maxAge) : undefined),
    write(page) {
      // The cache holds pages as they came, unmasked.
      if (!usable || !options.storeInCache || options.redactPII) return;
      // An error or a cut-off render may pass, and should not be served again.
      if (page.statusCode >= 300 || page.warnings?.length) return;
      store.cache
        .put(tenant, key, page, settings.cacheMb * MB)
        .catch((error) => log.warn({ cause: messageOf(error) }, 'could not cache a page'));
    },
  };
}
