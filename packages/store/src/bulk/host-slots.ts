import type { Redis } from '../connection.ts';
import { keys } from '../keys.ts';
import { READ_CLOCK, script } from '../script.ts';

// A dead worker's slots come free after this long. A live one renews them.
export const SLOT_LIFE_MS = 15_000;
// How soon a job that was turned away asks again, and how long it keeps its place in line without asking.
const ASK_AGAIN_MS = 50;
const PLACE_LIFE_MS = 1000;
// What has been learned of a host's patience is forgotten after this long without a visit.
const PACE_LIFE_MS = 10 * 60_000;
const SLOW_DOWN_PAUSE_MS = 1000;
// A site that asks for a longer pause is asked again after this one, so that its jobs still end.
const LONGEST_PAUSE_MS = 60_000;
// After a slow-down, this many good answers earn one more slot.
const ANSWERS_PER_SLOT = 10;

const SHARED = `
  local pace, slots, line = KEYS[1], KEYS[2], KEYS[3]
  ${READ_CLOCK}
  local function paceOf(field) return tonumber(redis.call('HGET', pace, field)) end
  local function restUntil(time)
    redis.call('HSET', pace, 'restUntil', math.max(time, paceOf('restUntil') or 0))
    redis.call('PEXPIRE', pace, time - now + ${PACE_LIFE_MS})
  end
`;

const take = script(`${SHARED}
  local job, holder, most, gapMs = ARGV[1], ARGV[2], tonumber(ARGV[3]), tonumber(ARGV[4])
  redis.call('ZREMRANGEBYSCORE', slots, '-inf', now)
  redis.call('ZREM', slots, holder)
  local rest = (paceOf('restUntil') or 0) - now
  local free = math.min(gapMs > 0 and 1 or most, math.floor(paceOf('limit') or most)) - redis.call('ZCARD', slots)

  -- Jobs that were turned away earlier go first, or a busy job would keep the host for itself.
  local since = tonumber(string.match(redis.call('HGET', line, job) or '', '^%d+')) or now
  local places = redis.call('HGETALL', line)
  for at = 1, #places, 2 do
    local theirs, lapses = string.match(places[at + 1], '(%d+) (%d+)')
    if tonumber(lapses) < now then redis.call('HDEL', line, places[at])
    elseif places[at] ~= job and tonumber(theirs) < since then free = free - 1 end
  end

  if rest > 0 or free <= 0 then
    local wait = math.max(rest, ${ASK_AGAIN_MS})
    redis.call('HSET', line, job, string.format('%d %d', since, now + wait + ${PLACE_LIFE_MS}))
    redis.call('PEXPIRE', line, ${PACE_LIFE_MS})
    return wait
  end
  redis.call('HDEL', line, job)
  redis.call('ZADD', slots, now + ${SLOT_LIFE_MS}, holder)
  redis.call('PEXPIRE', slots, ${SLOT_LIFE_MS})
  return 0`);

const renew = script(`${SHARED}
  redis.call('ZADD', slots, 'XX', now + ${SLOT_LIFE_MS}, ARGV[1])
  redis.call('PEXPIRE', slots, ${SLOT_LIFE_MS})`);

const give = script(`${SHARED}
  local most, gapMs, pauseMs = tonumber(ARGV[2]), tonumber(ARGV[3]), tonumber(ARGV[4])
  redis.call('ZREM', slots, ARGV[1])
  local limit = paceOf('limit')
  if pauseMs then
    -- Refusals that come together are one signal.
    if (paceOf('restUntil') or 0) <= now then redis.call('HSET', pace, 'limit', math.max(1, (limit or most) / 2)) end
    restUntil(now + pauseMs)
  elseif limit and limit < most then
    redis.call('HSET', pace, 'limit', limit + 1 / ${ANSWERS_PER_SLOT})
  end
  if gapMs > 0 then restUntil(now + gapMs) end`);

export interface HostVisit {
  host: string;
  job: string;
  holder: string;
  /** The most slots that the host has. */
  most: number;
  /** The pause between pages that its robots.txt asks for. */
  gapMs: number;
}

/** Keeps all workers and jobs together within what one host is asked to bear. */
export class HostSlots {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** 0 if the slot was given, or else the milliseconds after which to ask again. */
  async take({ host, job, holder, most, gapMs }: HostVisit): Promise<number> {
    return Number(await take(this.#redis, keys.host(host), job, holder, most, gapMs));
  }

  async renew({ host, holder }: HostVisit): Promise<void> {
    await renew(this.#redis, keys.host(host), holder);
  }

  /** With `refusal`, the host answered 429 or 503: it gets a pause, and half as many slots. */
  async give({ host, holder, most, gapMs }: HostVisit, refusal?: { retryAfterMs?: number }): Promise<void> {
    const pauseMs = refusal ? Math.min(Math.ceil(refusal.retryAfterMs ?? SLOW_DOWN_PAUSE_MS), LONGEST_PAUSE_MS) : '';
    await give(this.#redis, keys.host(host), holder, most, gapMs, pauseMs);
  }
}
