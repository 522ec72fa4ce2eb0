import { randomUUID } from 'node:crypto';
import type { Redis } from '../connection.ts';
import { keys } from '../keys.ts';
import { READ_CLOCK, script } from '../script.ts';

// A dead process's places are free again after this long. A live one renews its own three times as often.
const PLACE_LIFE_MS = 15_000;
// Long enough to cover the pause of one who was turned away and will ask again.
const WANTED_MS = 1000;

const take = script(`${READ_CLOCK}
  local holder, life, most = unpack(ARGV)
  redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
  if most and not redis.call('ZSCORE', KEYS[1], holder) and redis.call('ZCARD', KEYS[1]) >= tonumber(most) then
    redis.call('SET', KEYS[2], 1, 'PX', ${WANTED_MS})
    return 0
  end
  redis.call('ZADD', KEYS[1], now + life, holder)
  redis.call('PEXPIRE', KEYS[1], ${PLACE_LIFE_MS})
  return 1`);

const give = script(`
  redis.call('ZREM', KEYS[1], ARGV[1])
  return redis.call('EXISTS', KEYS[2])`);

/** Calls and background work have places of their own, so that a crawl does not lock its owner out. */
export type PlaceKind = 'calls' | 'background';

/** Gives a place up, and says whether another has lately been refused one. */
export type LeavePlace = () => Promise<boolean>;

/** Takes one of the `most` places that all processes share for a tenant. Undefined if none is free. */
export async function takePlace(
  redis: Redis,
  { tenant, kind, most }: { tenant: string; kind: PlaceKind; most: number },
  lifeMs = PLACE_LIFE_MS,
): Promise<LeavePlace | undefined> {
  const names = [keys.allowance(tenant, kind), keys.allowance(tenant, `${kind}-wanted`)];
  const holder = randomUUID();
  if (!(await take(redis, names, holder, lifeMs, most))) return undefined;
  // A place that is neither renewed nor given back lapses, so a fault in either is no fault of the work.
  const timer = setInterval(() => take(redis, names, holder, lifeMs).catch(() => {}), lifeMs / 3).unref();
  return () => {
    clearInterval(timer);
    return give(redis, names, holder).then(Boolean, () => false);
  };
}
