import { type ModelUsage, NO_USAGE } from '@sheaf/contract';
import type { Redis } from './connection.ts';
import { keys } from './keys.ts';
import { script } from './script.ts';

// A month can still be read when the same month of the next year is over.
const LIFE_MS = 400 * 24 * 60 * 60 * 1000;

const add = script(`
  redis.call('HINCRBY', KEYS[1], ARGV[1] .. ' pages', ARGV[2])
  if ARGV[2] ~= '0' then redis.call('HSET', KEYS[1], 'latestPage', ARGV[3]) end
  for at = 4, #ARGV, 2 do redis.call('HINCRBYFLOAT', KEYS[1], ARGV[1] .. ' ' .. ARGV[at], ARGV[at + 1]) end
  redis.call('PEXPIRE', KEYS[1], ${LIFE_MS})`);

export interface DayUsage extends ModelUsage {
  /** Such as 2026-01-31, in UTC. */
  date: string;
  pages: number;
  /** Input and output together. */
  tokens: number;
}

const startOfMonth = (now: Date, monthsOn: number) =>
  new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + monthsOn));
const dayOf = (time: Date) => time.toISOString().slice(0, 'YYYY-MM-DD'.length);
const keyOf = (tenant: string, time: Date) => keys.usage(tenant, time.toISOString().slice(0, 'YYYY-MM'.length));

function usageOn(date: string, counts: Record<string, string>): DayUsage {
  const count = (name: keyof DayUsage) => Number(counts[`${date} ${name}`] ?? 0);
  return {
    date,
    pages: count('pages'),
    tokens: count('tokens'),
    modelCalls: count('modelCalls'),
    inputTokens: count('inputTokens'),
    cachedTokens: count('cachedTokens'),
    outputTokens: count('outputTokens'),
    cost: count('cost'),
  };
}

/** What each tenant has used, by day. */
export class UsageCounts {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async add(tenant: string, pages: number, usage = NO_USAGE): Promise<void> {
    const now = new Date();
    const tokens = usage.inputTokens + usage.outputTokens;
    const amounts = Object.entries({ ...usage, tokens }).flatMap(([name, amount]) =>
      amount ? [name, name === 'cost' ? amount : Math.round(amount)] : [],
    );
    await add(this.#redis, [keyOf(tenant, now)], dayOf(now), pages, now.toISOString(), ...amounts);
  }

  /** The calendar month that `time` is in. Days with no use are left out. */
  async month(tenant: string, time = new Date()): Promise<{ start: Date; end: Date; days: DayUsage[] }> {
    const counts = await this.#redis.hgetall(keyOf(tenant, time));
    const days = Object.keys(counts)
      .filter((field) => field.endsWith(' pages'))
      .map((field) => field.replace(' pages', ''))
      .sort()
      .map((date) => usageOn(date, counts));
    return { start: startOfMonth(time, 0), end: startOfMonth(time, 1), days };
  }

  async spentToday(tenant: string): Promise<Pick<DayUsage, 'tokens' | 'cost'>> {
    const now = new Date();
    const [tokens, cost] = await this.#redis.hmget(keyOf(tenant, now), `${dayOf(now)} tokens`, `${dayOf(now)} cost`);
    return { tokens: Number(tokens), cost: Number(cost) };
  }

  /** When a page was last read, this month or the one before. */
  async latestPage(tenant: string): Promise<string | null> {
    const read = (monthsOn: number) =>
      this.#redis.hget(keyOf(tenant, startOfMonth(new Date(), monthsOn)), 'latestPage');
    return (await read(0)) ?? read(-1);
  }
}
