import { isRecord } from '@sheaf/contract';
import { getEntry, putWithinBudget } from './budgeted-hash.ts';
import { compress, decompress } from './compression.ts';
import type { Redis } from './connection.ts';
import { keys } from './keys.ts';
import { checkVersion, FORMAT_VERSION } from './version.ts';

/** A page as one scrape saw it. */
export interface Snapshot {
  /** ISO 8601. */
  at: string;
  markdown: string;
  /** A digest of the options that shape the Markdown. */
  shapedBy: string;
  /** What the `json` mode found, and a digest of what it was asked. */
  fields?: { asked: string; value: unknown };
}

export interface PageHistory {
  latest: Snapshot;
  /** The scrape that found the last change, and what it compared with, so that it can be run again. */
  lastChange?: { scrapeId: string; at: string; before?: Snapshot };
}

// Longer than a cache lives, since a page may be checked once a year.
const IDLE_LIFE_MS = 400 * 24 * 60 * 60 * 1000;

/** The pages whose changes are tracked, for each tenant within a byte budget. */
export class ChangeHistory {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async get(tenant: string, key: string): Promise<PageHistory | undefined> {
    const packed = await getEntry(this.#redis, keys.changes(tenant), key);
    if (!packed) return undefined;
    const entry: unknown = JSON.parse((await decompress(packed)).toString());
    if (!isRecord(entry) || !isRecord(entry.history)) throw new Error("A page's history is damaged.");
    checkVersion(entry.version);
    // Only Sheaf writes these values, and their version has been checked.
    return entry.history as unknown as PageHistory;
  }

  /** Makes room by forgetting the pages that were scraped longest ago. False if this one alone is past the budget. */
  async put(tenant: string, key: string, history: PageHistory, budgetBytes: number): Promise<boolean> {
    const packed = await compress(Buffer.from(JSON.stringify({ version: FORMAT_VERSION, history })));
    if (packed.length > budgetBytes) return false;
    const names = keys.changes(tenant);
    await putWithinBudget(this.#redis, names, key, packed, budgetBytes);
    await Promise.all(names.map((name) => this.#redis.pexpire(name, IDLE_LIFE_MS)));
    return true;
  }
}
