import { type LoadedPage, type ScreenshotOptions, SheafError } from '@sheaf/contract';
import type { PageRequest } from '../request/page-request.ts';
import { Visitor } from '../request/visitor.ts';
import { unlessAborted } from '../waiting.ts';
import { addCallerCookies, contextOptions } from './context-options.ts';
import type { Lease } from './pool.ts';
import { readPage } from './read-page.ts';
import type { ContextLender, Loan } from './reuse.ts';
import { browserFault, openTab, type Tab } from './tab.ts';

interface Looks extends Pick<ScreenshotOptions, 'viewport'> {
  showsImages?: boolean;
  /** Pages that have the same may follow one another in a context. */
  kinship?: string;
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
  lender: ContextLender,
  request: PageRequest,
  looks: Looks,
  use: (page: LoadedPage, tab: Tab) => Promise<Result>,
): Promise<Result | undefined> {
  const visitor = new Visitor(request);
  const { viewport, kinship } = looks;
  let loan: Loan | undefined;
  let reusable: Tab | undefined;
  const load = async () => {
    const options = { ...contextOptions(request, visitor), ...(viewport && { viewport }) };
    loan = await lender.borrow(options, kinship, request.signal, request.tenant);
    return unlessAborted(visit(loan.lease, visitor, request, looks), request.signal);
  };
  try {
    const { page, tab } = await load().catch((error: unknown) => {
      throw error instanceof SheafError ? error : browserFault(error);
    });
    if (page && !page.warnings) reusable = tab;
    return page && (await unlessAborted(use(page, tab), request.signal));
  } finally {
    // The caller need not wait for the context to be wiped or closed.
    void loan?.giveBack(reusable);
  }
}

/** One tenant's anonymous visits to one origin, with the same options. Credentials always get a context of their own. */
function kinshipOf(request: PageRequest): string | undefined {
  const { tenant, headers, mobile, location, skipTlsVerification, blockAds } = request;
  const url = URL.parse(request.url);
  if (tenant === undefined || !url || url.username || url.password || Object.keys(headers).length > 0) return undefined;
  return JSON.stringify([tenant, url.origin, mobile, location, skipTlsVerification, blockAds]);
}

export const renderPage = (lender: ContextLender, request: PageRequest): Promise<LoadedPage | undefined> =>
  withLoadedTab(lender, request, { kinship: kinshipOf(request) }, async (page) => page);
