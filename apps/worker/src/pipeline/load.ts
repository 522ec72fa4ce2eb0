import { type LoadedPage, type ScrapeOptions, SheafError } from '@sheaf/contract';
import type { PageRequest } from '@sheaf/web';
import { retryIfTimeAllows, retryPassingStatus } from '../jobs/retry.ts';
import type { Attempt, Services } from '../services.ts';

function pageRequest(url: string, options: ScrapeOptions, { deadline, signal }: Attempt): PageRequest {
  const { headers, mobile, location, skipTlsVerification, blockAds, waitFor } = options;
  return { url, headers, mobile, location, skipTlsVerification, blockAds, waitFor, deadline, signal };
}

async function fetchPage({ web }: Services, url: string, options: ScrapeOptions, attempt: Attempt) {
  attempt.stage = 'fetching the page';
  const page = await web.fetchPage(pageRequest(url, options, attempt));
  retryPassingStatus(attempt, page);
  return page;
}

async function renderPage(
  { web }: Services,
  url: string,
  options: ScrapeOptions,
  attempt: Attempt,
  renderReason: string,
) {
  attempt.stage = 'rendering the page in the browser';
  const page = await web.renderPage(pageRequest(url, options, attempt));
  retryPassingStatus(attempt, page);
  // A file that the browser would download comes back as a plain fetch.
  return page.renderedWith === 'browser' ? { ...page, renderReason } : page;
}

/** Loads a page in the way that the caller's options ask for. */
export async function loadPage(
  services: Services,
  url: string,
  options: ScrapeOptions,
  attempt: Attempt,
): Promise<LoadedPage> {
  const waits = options.render === 'auto' && options.waitFor > 0;
  if (options.render !== 'always' && !waits) return fetchPage(services, url, options, attempt);
  return renderPage(services, url, options, attempt, waits ? 'waitFor was given' : 'render is "always"');
}

/** Renders a page whose plain copy proved to need it. Without a working browser, gives that copy with a warning. */
export async function renderInstead(
  services: Services,
  { url, plain, reason }: { url: string; plain: LoadedPage; reason: string },
  options: ScrapeOptions,
  attempt: Attempt,
): Promise<LoadedPage> {
  try {
    return await renderPage(services, url, options, attempt, reason);
  } catch (error) {
    if (!(error instanceof SheafError && error.code === 'SCRAPE_BROWSER_ERROR')) throw error;
    if (error.retryable) retryIfTimeAllows(attempt, error.code);
    const warning = `Content may be missing: the page needs a browser (${reason}), which failed. ${error.message}`;
    return { ...plain, warnings: [...(plain.warnings ?? []), warning] };
  }
}
