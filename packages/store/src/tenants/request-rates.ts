import type { Redis } from '../connection.ts';
import { keys } from '../keys.ts';
import { READ_CLOCK, script } from '../script.ts';

const MINUTE_MS = 60_000;

// A bucket that holds a minute's requests and refills evenly. An untouched one is full, so it may expire.
const take = script(`${READ_CLOCK}
  local rate, wanted = tonumber(ARGV[1]), tonumber(ARGV[2])
  local used, at = unpack(redis.call('HMGET', KEYS[1], 'used', 'at'))
  local refilled = math.max(0, now - (tonumber(at) or now)) * rate / ${MINUTE_MS}
  used = math.max(0, math.min(tonumber(used) or 0, rate) - refilled) + wanted
  if used > rate then return math.ceil((used - rate) * ${MINUTE_MS} / rate) end
  -- A full Redis lets a script go on once it has deleted, and tenants must be able to read and erase their jobs then.
  redis.call('DEL', KEYS[1])
  redis.call('HSET', KEYS[1], 'used', used, 'at', now)
  redis.call('PEXPIRE', KEYS[1], ${MINUTE_MS})
  return 0`);

/** Counts requests and gives 0; or counts nothing and gives the milliseconds until they would fit. */
export async function takeRequests(redis: Redis, tenant: string, perMinute: number, count: number): Promise<number> {
  return Number(await take(redis, [keys.allowance(tenant, 'requests')], perMinute, count));
}
