import {
  defaultLimitsOf,
  digestOfKey,
  KEYLESS_TENANT,
  type KeySettings,
  NO_LIMITS,
  type TenantLimits,
  tenantOfKey,
} from '@sheaf/contract';
import type { Redis } from '../connection.ts';
import { keys } from '../keys.ts';
import { type KeyBook, readKeyBook, readRevision } from './key-book.ts';

// Changes are announced. This is for an announcement that was missed, as during a reconnection.
const LOOK_AGAIN_MS = 2000;

/** A process's copy of the keys and their limits, so that a request costs no trip to Redis. */
export class KeyRing {
  readonly #redis: Redis;
  readonly #listeners = new Set<() => void>();
  #configured = new Map<string, string>();
  #defaults = NO_LIMITS;
  #stored = new Map<string, string>();
  #book: KeyBook = { keys: [], limits: {} };
  #revision = '';
  #isLocked = false;
  #reading: Promise<unknown> = Promise.resolve();
  #nextReading: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  /** Set while a change that has been announced is being read. */
  catchingUp: Promise<unknown> | undefined;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async follow(subscriber: Redis, settings?: KeySettings): Promise<void> {
    if (settings) {
      this.#configured = new Map(settings.apiKeys.map((key) => [digestOfKey(key), tenantOfKey(key)]));
      this.#defaults = defaultLimitsOf(settings);
      this.#isLocked = this.#configured.size > 0;
    }
    // The connection logs its own outages, and the copy stands until one is over.
    const lookAgain = () => this.refresh().catch(() => {});
    subscriber.on('message', () => {
      const reading = lookAgain().then(() => {
        if (this.catchingUp === reading) this.catchingUp = undefined;
      });
      this.catchingUp = reading;
    });
    await subscriber.subscribe(keys.keysChannel);
    await this.refresh();
    this.#timer = setInterval(lookAgain, LOOK_AGAIN_MS).unref();
  }

  /** Resolves after a reading that began after this call. Callers share it, so wrong keys cannot flood Redis. */
  refresh(): Promise<void> {
    if (this.#nextReading) return this.#nextReading;
    const next = this.#reading.then(() => {
      this.#nextReading = undefined;
      return this.#read();
    });
    this.#nextReading = next;
    this.#reading = next.catch(() => {});
    return next;
  }

  async #read(): Promise<void> {
    if ((await readRevision(this.#redis)) === this.#revision) return;
    const { revision, book } = await readKeyBook(this.#redis);
    this.#revision = revision;
    this.#book = book;
    this.#stored = new Map(book.keys.flatMap((key) => (key.revokedAt ? [] : [[key.digest, key.tenant]])));
    this.#isLocked ||= book.keys.length > 0;
    for (const listener of this.#listeners) listener();
  }

  /** Whether callers need a key. Neither revoking every key nor emptying Redis undoes it. */
  get isLocked(): boolean {
    return this.#isLocked;
  }

  get hasSeveralTenants(): boolean {
    return new Set([...this.#configured.values(), ...this.#book.keys.map(({ tenant }) => tenant)]).size > 1;
  }

  tenantOf(key: string): string | undefined {
    const digest = digestOfKey(key);
    return this.#stored.get(digest) ?? this.#configured.get(digest);
  }

  limitsOf(tenant: string): TenantLimits {
    if (tenant === KEYLESS_TENANT && !this.#isLocked) return NO_LIMITS;
    return { ...this.#defaults, ...this.#book.limits[tenant] };
  }

  /** Gives the way to stop listening. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  close(): void {
    clearInterval(this.#timer);
  }
}
