import type { CDPSession } from 'playwright-core';
import { isSameSite, isWebUrl } from '../request/site.ts';

/** `content` can bring text; an `asset` only holds up scripts and the load event; a `stream` stays open by design. */
type Role = 'content' | 'asset' | 'stream';

const ROLES: Record<string, Role> = {
  Document: 'content',
  Script: 'content',
  XHR: 'content',
  Fetch: 'content',
  Stylesheet: 'asset',
  Image: 'asset',
  Font: 'asset',
  Media: 'asset',
  EventSource: 'stream',
};

/** How long an asset may stall, and how long a stream has to bring its first message. */
const MINOR_PATIENCE_MS = 1500;
/** A chunk this big is a download making headway; smaller ones are what keeps an endless answer alive. */
const HEADWAY_BYTES = 1024;
/** An address asked for more often than this, with no new content in between, is being polled. */
const MAX_REPEATS = 2;

interface Pending {
  url: URL;
  role: Role;
  /** The document cannot finish loading without it. */
  blocksLoad: boolean;
  isPoll: boolean;
  frameId: string | undefined;
  loaderId: string;
  activeAt: number;
}

/** The requests that a page has in flight. */
export class Traffic {
  /** When the last request that could have brought content ended. */
  endedAt = 0;
  /** A request had a name or a password in its address. */
  hasSentLogin = false;
  readonly #pending = new Map<string, Pending>();
  readonly #repeats = new Map<string, number>();
  #socketOpenedAt = 0;

  constructor(cdp: CDPSession, mainFrameId: string) {
    let page: URL | undefined;

    cdp.on('Network.requestWillBeSent', ({ requestId, loaderId, request, type = 'Other', frameId }) => {
      const url = URL.parse(request.url);
      const role = ROLES[type];
      if (url?.username || url?.password) this.hasSentLogin = true;
      // A worker's script has no loader, and its end is reported to the worker alone.
      if (!url || !isWebUrl(url) || !role || !loaderId) return;
      const isMain = type === 'Document' && frameId === mainFrameId;
      if (isMain) page = url;
      const isForeignFrame = type === 'Document' && page && !isSameSite(page, url);
      const isData = type === 'XHR' || type === 'Fetch';
      this.#pending.set(requestId, {
        url,
        role: isForeignFrame ? 'asset' : role,
        blocksLoad: !isMain && !isData && role !== 'stream',
        isPoll: isData && this.#countRepeat(url) > MAX_REPEATS,
        frameId,
        loaderId,
        activeAt: Date.now(),
      });
    });
    cdp.on('Network.dataReceived', ({ requestId, dataLength }) => {
      const request = this.#pending.get(requestId);
      if (request?.role === 'content' && dataLength >= HEADWAY_BYTES) request.activeAt = Date.now();
    });
    cdp.on('Network.webSocketCreated', () => {
      this.#socketOpenedAt ||= Date.now();
    });
    cdp.on('Network.loadingFinished', ({ requestId }) => this.#end(requestId));
    cdp.on('Network.loadingFailed', ({ requestId }) => this.#end(requestId));
    // The requests of a document that has gone are not always reported as ended.
    cdp.on('Page.frameDetached', ({ frameId }) => this.#drop((request) => request.frameId === frameId));
    cdp.on('Page.frameNavigated', ({ frame: { id, loaderId } }) =>
      this.#drop((request) => (id === mainFrameId || request.frameId === id) && request.loaderId !== loaderId),
    );
  }

  /** New content has appeared, so whatever was asked for again and again may be bringing it. */
  forgetRepeats(): void {
    this.#repeats.clear();
  }

  /** Whether any request is still worth waiting for, if one for content may stall for `patienceMs`. */
  isBusy(patienceMs: number, awaitPolls: boolean): boolean {
    const now = Date.now();
    if (now - this.#socketOpenedAt < MINOR_PATIENCE_MS) return true;
    return [...this.#pending.values()].some(
      ({ role, isPoll, activeAt }) =>
        (awaitPolls || !isPoll) && now - activeAt < (role === 'content' ? patienceMs : MINOR_PATIENCE_MS),
    );
  }

  loadBlockers(): URL[] {
    return [...this.#pending.values()].filter(({ blocksLoad }) => blocksLoad).map(({ url }) => url);
  }

  /** The hosts that still owe an answer which could hold content. */
  owingHosts(): string[] {
    const owed = [...this.#pending.values()].filter(({ role, isPoll }) => role === 'content' && !isPoll);
    return owed.map(({ url }) => url.host);
  }

  #countRepeat({ origin, pathname, search }: URL): number {
    // Polls differ in their numbers alone: a time, a counter or a random cache breaker.
    const address = origin + pathname + search.replace(/[\d.]+/g, '');
    const count = (this.#repeats.get(address) ?? 0) + 1;
    this.#repeats.set(address, count);
    return count;
  }

  #end(requestId: string): void {
    if (this.#pending.get(requestId)?.isPoll === false) this.endedAt = Date.now();
    this.#pending.delete(requestId);
  }

  #drop(isGone: (request: Pending) => boolean): void {
    for (const [id, request] of this.#pending) if (isGone(request)) this.#pending.delete(id);
  }
}
