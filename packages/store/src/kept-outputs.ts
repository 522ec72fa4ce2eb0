import { randomUUID } from 'node:crypto';
import { getEntry, putWithinBudget } from './budgeted-hash.ts';
import { compress, decompress } from './compression.ts';
import type { Redis } from './connection.ts';
import { keys } from './keys.ts';
import { checkVersion, FORMAT_VERSION } from './version.ts';

/** Outputs are filed by the half hour and expire an hour after it began, however busy their tenant stays. */
const PERIOD_MS = 30 * 60 * 1000;
/** For a tenant and a period, compressed: about a thousand long pages. */
const BUDGET_BYTES = 32 * 1024 * 1024;

/** The whole text of tool outputs that were cut, for any API process to read on in. An entry is a version byte, then Brotli. */
export class KeptOutputs {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** Gives the output's id. */
  async put(tenant: string, text: string): Promise<string> {
    const period = Math.floor(Date.now() / PERIOD_MS);
    const id = `${period}-${randomUUID()}`;
    const names = keys.keptOutputs(tenant, period);
    const entry = Buffer.concat([Uint8Array.of(FORMAT_VERSION), await compress(Buffer.from(text))]);
    await putWithinBudget(this.#redis, names, id, entry, BUDGET_BYTES);
    await Promise.all(names.map((name) => this.#redis.pexpireat(name, (period + 2) * PERIOD_MS)));
    return id;
  }

  async get(tenant: string, id: string): Promise<string | undefined> {
    const entry = await getEntry(this.#redis, keys.keptOutputs(tenant, Number.parseInt(id, 10)), id);
    if (!entry) return undefined;
    checkVersion(entry[0]);
    return (await decompress(entry.subarray(1))).toString();
  }
}
