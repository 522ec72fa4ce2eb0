import { LIMITS, type LoadedPage, type Logger, SheafError } from '@sheaf/contract';
import { type DrivenPage, drivePage, type Itinerary } from './browser/drive-page.ts';
import { BrowserPool } from './browser/pool.ts';
import { renderPage } from './browser/render-page.ts';
import { ContextLender } from './browser/reuse.ts';
import { type LiveTab, openLiveTab } from './browser/steps/live-tab.ts';
import { Guard } from './egress/guard.ts';
import { parsePolicy } from './egress/policy.ts';
import { createResolver, type Resolve } from './egress/resolver.ts';
import { shuttingDown } from './faults.ts';
import { Connections } from './http/connections.ts';
import { fetchPage } from './http/fetch-page.ts';
import { type PostRequest, post } from './http/post.ts';
import type { PageRequest } from './request/page-request.ts';
import { unlessAborted } from './waiting.ts';

export interface WebOptions {
  /** The entries of `SHEAF_EGRESS`. */
  egress: string[];
  /** The URL of `SHEAF_PROXY`. */
  proxy?: string;
  chromiumPath: string | undefined;
  /** How many pages may render at once. */
  browserPages: number;
  log: Logger;
  /** Stands in for DNS. */
  resolve?: Resolve;
}

export interface BrowserUse {
  /** Running now. */
  browsers: number;
  /** Since the start. */
  launches: number;
  rendering: number;
  /** For a place among those that render. */
  waiting: number;
  sessions: number;
}

/** Both loaders reject with the signal's reason on abort, and otherwise with a `SheafError`. Neither retries. */
export interface Web {
  fetchPage(request: PageRequest): Promise<LoadedPage>;
  renderPage(request: PageRequest): Promise<LoadedPage>;
  /** Renders a page and works on it. A file is only fetched. */
  drivePage(request: PageRequest, itinerary: Itinerary): Promise<DrivenPage>;
  /** A blank tab that stays open until it is closed, in a browser apart from the one that renders. */
  openTab(request: PageRequest): Promise<LiveTab>;
  /** Answers the status. Its signal is its only clock. */
  post(request: PostRequest): Promise<number>;
  browserUse(): BrowserUse;
  close(): Promise<void>;
}

/** The caller's signal normally ends a late load, with its own reason. Ours follows this much later. */
const DEADLINE_GRACE_MS = 1000;

export function createWeb(options: WebOptions): Web {
  const { egress, proxy, chromiumPath, browserPages, log, resolve = createResolver() } = options;
  const guard = new Guard(parsePolicy(egress), resolve, proxy);
  const connections = new Connections(guard);
  const pool = new BrowserPool({ guard, chromiumPath, log });
  const lender = new ContextLender(pool, browserPages);
  const livePool = new BrowserPool({ guard, chromiumPath, pagesPerBrowser: Infinity, log });
  const running = new Set<AbortController>();
  let closed: Promise<unknown> | undefined;

  /** Ends a load at the caller's signal, at the deadline or at `close()`, whichever comes first. */
  async function supervise<Loaded>(request: PageRequest, load: (request: PageRequest) => Promise<Loaded>) {
    request.signal.throwIfAborted();
    if (closed) throw shuttingDown();
    const control = new AbortController();
    const passOn = () => control.abort(request.signal.reason);
    const timer = setTimeout(
      () => control.abort(new SheafError('SCRAPE_TIMEOUT', 'The page did not load in time. Raise timeout.')),
      Math.min(request.deadline - Date.now(), LIMITS.timeoutMs + LIMITS.waitForMs) + DEADLINE_GRACE_MS,
    );
    request.signal.addEventListener('abort', passOn);
    running.add(control);
    try {
      return await unlessAborted(load({ ...request, signal: control.signal }), control.signal);
    } finally {
      running.delete(control);
      request.signal.removeEventListener('abort', passOn);
      clearTimeout(timer);
    }
  }

  const fetched = (request: PageRequest) => fetchPage(connections, request);
  const rendered = async (request: PageRequest) => (await renderPage(lender, request)) ?? fetched(request);

  return {
    fetchPage: (request) => supervise(request, fetched),
    renderPage: (request) => supervise(request, rendered),
    openTab: (request) => openLiveTab(livePool, request),
    drivePage: (request, itinerary) =>
      supervise(request, async (own) => (await drivePage(lender, own, itinerary)) ?? { page: await fetched(own) }),
    post: (request) => post(connections, request),
    browserUse: () => ({
      browsers: pool.use.browsers + livePool.use.browsers,
      launches: pool.use.launches + livePool.use.launches,
      ...lender.use,
      sessions: livePool.use.leases,
    }),
    async close() {
      for (const control of running) control.abort(shuttingDown());
      closed ??= Promise.all([connections.close(), pool.close(), livePool.close()]);
      await closed;
    },
  };
}
