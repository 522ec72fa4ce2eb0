import { type LoadedPage, type ScreenshotOptions, SheafError } from '@sheaf/contract';
import type { PageRequest } from '../request/page-request.ts';
import { Visitor } from '../request/visitor.ts';
import { unlessAborted } from '../waiting.ts';
import { addCallerCookies, contextOptions } from './context-options.ts';
import type { BrowserPool, Lease } from './pool.ts';
import { readPage } from './read-page.ts';
import { browserFault, openTab, type Tab } from './tab.ts';

interface Looks extends Pick<ScreenshotOptions, 'viewport'> {
  showsImages?: boolean;
}

async function visit(lease: Lease, visitor: Visitor, request: PageRequest, { showsImages }: Looks) {
  const tab = await openTab(lease, visitor, { ...request, showsImages });
  const warnings = await addCallerCookies(lease.context, visitor);
  const referrer = visitor.headersFor(visitor.home).get('referer');
  const navigating = tab.cdp.send('Page.navigate', { url: visitor.home.href, referrer, referrerPolicy: 'unsafeUrl' });
  const reading = readPage(tab, request.waitFor, request.deadline);
  const [page] = await unlessAborted(Promise.all([reading, navigating]), tab.signal);
  if (page && warnings.length > 0) page.warnings = [...warnings, ...(page.warnings ?? [])];
  return { page, tab };
}

/** Loads a page and lends its tab to `use`. Gives nothing for a file, which a browser would wrap in HTML or download. */
export async function withLoadedTab<Result>(
  pool: BrowserPool,
  request: PageRequest,
  looks: Looks,
  use: (page: LoadedPage, tab: Tab) => Promise<Result>,
): Promise<Result | undefined> {
  const visitor = new Visitor(request);
  const { viewport } = looks;
  let lease: Lease | undefined;
  const load = async () => {
    lease = await pool.lease({ ...contextOptions(request, visitor), ...(viewport && { viewport }) }, request.signal);
    return unlessAborted(visit(lease, visitor, request, looks), request.signal);
  };
  try {
    const { page, tab } = await load().catch((error: unknown) => {
      throw error instanceof SheafError ? error : browserFault(error);
    });
    return page && (await unlessAborted(use(page, tab), request.signal));
  } finally {
    // The caller need not wait for the context to close.
    void lease?.release();
  }
}

export const renderPage = (pool: BrowserPool, request: PageRequest): Promise<LoadedPage | undefined> =>
  withLoadedTab(pool, request, {}, async (page) => page);
