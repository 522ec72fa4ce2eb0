import { type LoadedPage, SheafError } from '@sheaf/contract';
import { describeResponse } from '../http/response-headers.ts';
import type { PageRequest } from '../request/page-request.ts';
import { Visitor } from '../request/visitor.ts';
import { unlessAborted } from '../waiting.ts';
import { addCallerCookies, contextOptions } from './context-options.ts';
import type { BrowserPool, Lease } from './pool.ts';
import { settle } from './settle.ts';
import { browserFault, openTab, type Tab } from './tab.ts';

/** The time kept back before the deadline to read and convert the page: this share of what is left, up to a cap. */
const RESERVE_SHARE = 0.25;
const MAX_RESERVE_MS = 2000;

async function read(tab: Tab, { waitFor, deadline }: PageRequest): Promise<LoadedPage | undefined> {
  const { navigation, frames } = tab;
  const until = deadline - Math.min((deadline - Date.now()) * RESERVE_SHARE, MAX_RESERVE_MS);
  for (;;) {
    const warnings = await settle(tab, waitFor, until);
    const { answer, documents } = navigation;
    if (!answer || answer.kind === 'file') return undefined;
    const head = { ...describeResponse(answer.status, answer.headers), renderedWith: 'browser' as const };
    if (answer.kind === 'empty') return { ...head, url: answer.url.href, body: new Uint8Array() };
    // The page may move on just as it is read. Then the next document is the one to settle.
    const hasMoved = () => navigation.isMoving || navigation.documents !== documents;
    try {
      const shown = await frames.capture(answer.url);
      if (navigation.documents === documents) return { ...head, ...shown, ...(warnings.length > 0 && { warnings }) };
    } catch (error) {
      if (!hasMoved()) throw error;
    }
  }
}

async function visit(lease: Lease, visitor: Visitor, request: PageRequest): Promise<LoadedPage | undefined> {
  const tab = await openTab(lease, visitor, request.blockAds, request.signal);
  const warnings = await addCallerCookies(lease.context, visitor);
  const referrer = visitor.headersFor(visitor.home).get('referer');
  const navigating = tab.cdp.send('Page.navigate', { url: visitor.home.href, referrer, referrerPolicy: 'unsafeUrl' });
  const [page] = await unlessAborted(Promise.all([read(tab, request), navigating]), tab.signal);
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
