import { type LoadedPage, SheafError } from '@sheaf/contract';
import type { PageRequest } from '../request/page-request.ts';
import { Visitor } from '../request/visitor.ts';
import { unlessAborted } from '../waiting.ts';
import { addCallerCookies, contextOptions } from './context-options.ts';
import type { BrowserPool, Lease } from './pool.ts';
import { readPage } from './read-page.ts';
import { browserFault, openTab } from './tab.ts';

async function visit(lease: Lease, visitor: Visitor, request: PageRequest): Promise<LoadedPage | undefined> {
  const tab = await openTab(lease, visitor, request);
  const warnings = await addCallerCookies(lease.context, visitor);
  const referrer = visitor.headersFor(visitor.home).get('referer');
  const navigating = tab.cdp.send('Page.navigate', { url: visitor.home.href, referrer, referrerPolicy: 'unsafeUrl' });
  const [page] = await unlessAborted(
    Promise.all([readPage(tab, request.waitFor, request.deadline), navigating]),
    tab.signal,
  );
  return page && warnings.length > 0 ? { ...page, warnings: [...warnings, ...(page.warnings ?? [])] } : page;
}

/** Renders a page. Gives nothing if the address leads to a file, which a browser would wrap in HTML or download. */
export async function renderPage(pool: BrowserPool, request: PageRequest): Promise<LoadedPage | undefined> {
  const visitor = new Visitor(request);
  let lease: Lease | undefined;
  try {
    lease = await pool.lease(contextOptions(request, visitor), request.signal);
    return await unlessAborted(visit(lease, visitor, request), request.signal);
  } catch (error) {
    throw error instanceof SheafError ? error : browserFault(error);
  } finally {
    // The caller need not wait for the context to close.
    void lease?.release();
  }
}
