import { Turnstile } from '@sheaf/contract';
import { LRUCache } from 'lru-cache';
import type { BrowserContextOptions } from 'playwright-core';
import type { BrowserPool, Lease } from './pool.ts';
import type { Tab } from './tab.ts';
import { wipe } from './wipe.ts';

/** A renderer grows with use, and by this many pages its start has been paid for. */
const PAGES_PER_CONTEXT = 25;
/** Bridges the gap between two pages of a busy job. */
const SPARE_MS = 2000;
/** A wipe is wasted on a site that is visited once, so only one that was asked for this recently gets a spare. */
const RECENT = { max: 200, ttl: 30_000 };

/** A context for one page, held until `giveBack()`. */
export interface Loan {
  lease: Lease;
  /** Given the tab, whose page must have ended well, the context may be wiped and kept. */
  giveBack(tab?: Tab): Promise<void>;
}

interface Spare {
  lease: Lease;
  kinship: string;
  served: number;
  expiry: NodeJS.Timeout;
}

/**
 * Lends a bounded number of contexts. Starting one, with its renderer, costs more than most pages do, so a wiped
 * context is lent again, but only to a page of the same `kinship`.
 */
export class ContextLender {
  readonly #pool: BrowserPool;
  readonly #places: number;
  readonly #turnstile: Turnstile;
  readonly #spares = new Set<Spare>();
  readonly #recent = new LRUCache<string, true>(RECENT);
  #lent = 0;
  #waiting = 0;

  constructor(pool: BrowserPool, places: number) {
    this.#pool = pool;
    this.#places = places;
    this.#turnstile = new Turnstile(places);
  }

  get use(): { rendering: number; waiting: number } {
    return { rendering: this.#lent, waiting: this.#waiting };
  }

  async borrow(
    options: BrowserContextOptions,
    kinship: string | undefined,
    signal: AbortSignal,
    tenant?: string,
  ): Promise<Loan> {
    const isRepeat = kinship !== undefined && this.#recent.has(kinship);
    if (kinship !== undefined) this.#recent.set(kinship, true);
    this.#waiting++;
    const leaveTurnstile = await this.#turnstile.enter(signal, false, tenant).finally(() => this.#waiting--);
    const leave = () => {
      this.#lent--;
      leaveTurnstile();
    };
    this.#lent++;
    try {
      const spare = this.#takeSpare(kinship);
      const lease = spare?.lease ?? (await this.#pool.lease(options, signal));
      const served = (spare?.served ?? 0) + 1;
      const giveBack = async (tab?: Tab) => {
        const isKept = isRepeat && served < PAGES_PER_CONTEXT && tab && (await wipe(tab));
        if (isKept) this.#keep(lease, kinship, served);
        else await lease.release();
        leave();
      };
      return { lease, giveBack };
    } catch (error) {
      leave();
      throw error;
    }
  }

  #takeSpare(kinship: string | undefined): Spare | undefined {
    for (const spare of this.#spares) {
      if (spare.kinship !== kinship) continue;
      this.#forget(spare);
      if (spare.lease.renew()) return spare;
      void spare.lease.release();
    }
    // Spares count against the bound, and the oldest makes room.
    const [oldest] = this.#spares;
    if (oldest && this.#lent + this.#spares.size > this.#places) this.#discard(oldest);
    return undefined;
  }

  #keep(lease: Lease, kinship: string, served: number): void {
    const spare: Spare = { lease, kinship, served, expiry: setTimeout(() => this.#discard(spare), SPARE_MS).unref() };
    this.#spares.add(spare);
  }

  #forget(spare: Spare): void {
    clearTimeout(spare.expiry);
    this.#spares.delete(spare);
  }

  #discard(spare: Spare): void {
    this.#forget(spare);
    void spare.lease.release();
  }
}
