import { isRecord } from '@sheaf/contract';
import { getEntry, putWithinBudget } from './budgeted-hash.ts';
import { compress, decompress } from './compression.ts';
import type { Redis } from './connection.ts';
import { keys } from './keys.ts';
import { FORMAT_VERSION } from './version.ts';

// The model behind a name changes now and then, so even an unchanged page is asked about again.
const ANSWER_LIFE_MS = 7 * 24 * 60 * 60 * 1000;

/** What models answered, for each tenant within a byte budget. A page that was split has an answer for each part. */
export class AnswerCache {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async put(tenant: string, key: string, answers: string[], budgetBytes: number): Promise<void> {
    const entry = JSON.stringify({ version: FORMAT_VERSION, expiresAt: Date.now() + ANSWER_LIFE_MS, answers });
    await putWithinBudget(this.#redis, keys.answers(tenant), key, await compress(Buffer.from(entry)), budgetBytes);
  }

  async get(tenant: string, key: string): Promise<string[] | undefined> {
    const packed = await getEntry(this.#redis, keys.answers(tenant), key);
    const entry: unknown = packed && JSON.parse((await decompress(packed)).toString());
    if (!isRecord(entry) || entry.version !== FORMAT_VERSION || !Array.isArray(entry.answers)) return undefined;
    return Number(entry.expiresAt) > Date.now() ? entry.answers.map(String) : undefined;
  }
}
