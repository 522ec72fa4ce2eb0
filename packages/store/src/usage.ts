import type { Redis } from './connection.ts';
import { keys } from './keys.ts';
import { script } from './script.ts';

// A month is read until the next one is over.
const LIFE_MS = 63 * 24 * 60 * 60 * 1000;

const add = script(`
  redis.call('HINCRBY', KEYS[1], ARGV[1] .. ' pages', ARGV[2])
  if ARGV[3] ~= '0' then redis.call('HINCRBY', KEYS[1], ARGV[1] .. ' tokens', ARGV[3]) end
  if ARGV[2] ~= '0' then redis.call('HSET', KEYS[1], 'latestPage', ARGV[4]) end
  redis.call('PEXPIRE', KEYS[1], ${LIFE_MS})`);

export interface DayUsage {
  /** Such as 2026-01-31, in UTC. */
  date: string;
  pages: number;
  tokens: number;
}

const startOfMonth = (now: Date, monthsOn: number) =>
  new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + monthsOn));
const dayOf = (time: Date) => time.toISOString().slice(0, 'YYYY-MM-DD'.length);
const keyOf = (tenant: string, time: Date) => keys.usage(tenant, time.toISOString().slice(0, 'YYYY-MM'.length));

/** What each tenant has used, by day. */
export class UsageCounts {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async add(tenant: string, pages: number, tokens: number): Promise<void> {
    const now = new Date();
    await add(this.#redis, [keyOf(tenant, now)], dayOf(now), pages, Math.round(tokens), now.toISOString());
  }

  /** The calendar month so far. Days with no use are left out. */
  async month(tenant: string): Promise<{ start: Date; end: Date; days: DayUsage[] }> {
    const now = new Date();
    const counts = await this.#redis.hgetall(keyOf(tenant, now));
    const days = Object.keys(counts)
      .filter((field) => field.endsWith(' pages'))
      .map((field) => field.replace(' pages', ''))
      .sort()
      .map((date) => ({ date, pages: Number(counts[`${date} pages`]), tokens: Number(counts[`${date} tokens`] ?? 0) }));
    return { start: startOfMonth(now, 0), end: startOfMonth(now, 1), days };
  }

  /** When a page was last read, this month or the one before. */
  async latestPage(tenant: string): Promise<string | null> {
    const read = (monthsOn: number) =>
      this.#redis.hget(keyOf(tenant, startOfMonth(new Date(), monthsOn)), 'latestPage');
    return (await read(0)) ?? read(-1);
  }
}
