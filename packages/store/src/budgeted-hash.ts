import type { Redis } from './connection.ts';
import { script } from './script.ts';

/** A hash of entries, the order in which they were written, and their total size. */
export type BudgetedKeys = readonly [entries: string, order: string, bytes: string];

// A tenant that stops scraping gets its space back after this long.
const IDLE_LIFE_MS = 7 * 24 * 60 * 60 * 1000;

const put = script(`
  local entries, order, bytes = KEYS[1], KEYS[2], KEYS[3]
  local used = redis.call('INCRBY', bytes, #ARGV[2] - redis.call('HSTRLEN', entries, ARGV[1]))
  redis.call('HSET', entries, ARGV[1], ARGV[2])
  local newest = redis.call('ZRANGE', order, -1, -1, 'WITHSCORES')[2] or 0
  redis.call('ZADD', order, newest + 1, ARGV[1])
  while used > tonumber(ARGV[3]) do
    local oldest = redis.call('ZPOPMIN', order)[1]
    if not oldest then break end
    used = redis.call('DECRBY', bytes, redis.call('HSTRLEN', entries, oldest))
    redis.call('HDEL', entries, oldest)
  end
  for _, key in ipairs(KEYS) do redis.call('PEXPIRE', key, ARGV[4]) end`);

/** Writes an entry, and removes the longest stored until the rest fit the budget. */
export async function putWithinBudget(
  redis: Redis,
  keys: BudgetedKeys,
  name: string,
  entry: Buffer,
  budgetBytes: number,
): Promise<void> {
  if (entry.length <= budgetBytes) await put(redis, keys, name, entry, budgetBytes, IDLE_LIFE_MS);
}

export const getEntry = (redis: Redis, [entries]: BudgetedKeys, name: string): Promise<Buffer | null> =>
  redis.hgetBuffer(entries, name);
