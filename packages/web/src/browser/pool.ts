import type { Browser, BrowserContext, BrowserContextOptions } from 'playwright-core';
import { shuttingDown } from '../faults.ts';
import { LATE, unlessAborted, within } from '../waiting.ts';
import { type LaunchOptions, launchBrowser } from './launch.ts';
import { GuardProxy } from './proxy.ts';

/** Chromium's memory creeps up with use; a restart this rare costs under 1% of the time. */
const PAGES_PER_BROWSER = 200;
/** Bridges the pauses of someone trying things by hand, then gives the memory back. */
const IDLE_MS = 3 * 60_000;
/** A context closes in milliseconds, even on a hung page. One that takes this long means a broken browser. */
const CLOSE_MS = 10_000;

interface PoolOptions extends LaunchOptions {
  pagesPerBrowser?: number;
  idleMs?: number;
}

/** A fresh context with a proxy of its own, held until `release()`. */
export interface Lease {
  context: BrowserContext;
  proxy: GuardProxy;
  /** Counts one more page against its browser. False if that takes no more. */
  renew(): boolean;
  release(): Promise<void>;
}

interface Instance {
  browser: Promise<Browser>;
  served: number;
  leases: number;
  stopped?: Promise<void>;
}

/** Opens contexts in a Chromium that is started, replaced and stopped as needed. */
export class BrowserPool {
  readonly #options: PoolOptions;
  readonly #instances = new Set<Instance>();
  /** The instance that takes new work. The others are finishing theirs. */
  #current: Instance | undefined;
  #idleTimer: NodeJS.Timeout | undefined;
  #closed = false;
  #launches = 0;

  constructor(options: PoolOptions) {
    this.#options = options;
  }

  get use(): { browsers: number; launches: number; leases: number } {
    const leases = [...this.#instances].reduce((sum, instance) => sum + instance.leases, 0);
    return { browsers: this.#instances.size, launches: this.#launches, leases };
  }

  async lease(options: BrowserContextOptions, signal: AbortSignal): Promise<Lease> {
    signal.throwIfAborted();
    if (this.#closed) throw shuttingDown();
    const instance = this.#enter();
    const proxy = new GuardProxy(this.#options.guard);
    const opening = proxy
      .listen()
      .then(async (route) => (await instance.browser).newContext({ ...options, proxy: route }));
    const release = async () => {
      const closing = opening.then((context) => context.close()).catch(() => {});
      if ((await within(CLOSE_MS, closing)) === LATE) this.#retire(instance);
      proxy.close();
      this.#leave(instance);
    };
    const renew = () => {
      if (instance !== this.#current) return false;
      this.#count(instance);
      return true;
    };
    try {
      return { context: await unlessAborted(opening, signal), proxy, renew, release };
    } catch (error) {
      void release();
      throw error;
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#idleTimer);
    await Promise.all([...this.#instances].map((instance) => this.#stop(instance)));
  }

  #start(): Instance {
    const instance: Instance = { browser: launchBrowser(this.#options), served: 0, leases: 0 };
    const stop = () => void this.#stop(instance);
    instance.browser.then((browser) => browser.once('disconnected', stop), stop);
    this.#instances.add(instance);
    this.#launches++;
    return instance;
  }

  #enter(): Instance {
    clearTimeout(this.#idleTimer);
    this.#current ??= this.#start();
    const instance = this.#current;
    instance.leases++;
    this.#count(instance);
    return instance;
  }

  #count(instance: Instance): void {
    if (++instance.served >= (this.#options.pagesPerBrowser ?? PAGES_PER_BROWSER)) this.#retire(instance);
  }

  #leave(instance: Instance): void {
    if (--instance.leases > 0) return;
    if (instance !== this.#current) void this.#stop(instance);
    else this.#idleTimer = setTimeout(() => this.#stop(instance), this.#options.idleMs ?? IDLE_MS).unref();
  }

  #retire(instance: Instance): void {
    if (this.#current === instance) this.#current = undefined;
  }

  #stop(instance: Instance): Promise<void> {
    this.#retire(instance);
    instance.stopped ??= instance.browser
      .then((browser) => browser.close())
      // A browser that never started, or has crashed, has nothing left to close.
      .catch(() => {})
      .finally(() => this.#instances.delete(instance));
    return instance.stopped;
  }
}
