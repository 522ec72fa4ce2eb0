import type { RateLimiter, RateLimits } from '@sheaf/contract';
import type { Redis } from './connection.ts';
import { keys } from './keys.ts';
import { READ_CLOCK, script } from './script.ts';

// A minute, and two seconds for a call to reach its server, whose own count starts only then.
const WINDOW_MS = 62_000;
// Tokens come free whenever a call settles below its estimate, so a wait for them has no known length.
const TOKEN_POLL_MS = 200;

// A log of the calls in the window, by Redis's clock: a counter would let two minutes' calls meet at its reset.
const take = script(`
  local calls, tokens, pause = KEYS[1], KEYS[2], KEYS[3]
  local id, wanted, rpm, tpm, window = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3]), tonumber(ARGV[4]), tonumber(ARGV[5])
  -- Sent again after a reconnection, it would add tokens to the total that nothing takes off.
  if redis.call('ZSCORE', calls, id) then return 0 end
  local paused = redis.call('PTTL', pause)
  if paused > 0 then return paused end
  ${READ_CLOCK}
  for _, old in ipairs(redis.call('ZRANGEBYSCORE', calls, 0, now - window)) do
    redis.call('HINCRBY', tokens, 'total', 0 - (redis.call('HGET', tokens, old) or 0))
    redis.call('HDEL', tokens, old)
  end
  redis.call('ZREMRANGEBYSCORE', calls, 0, now - window)
  if rpm > 0 and redis.call('ZCARD', calls) >= rpm then
    return redis.call('ZRANGE', calls, -rpm, -rpm, 'WITHSCORES')[2] + window - now
  end
  if tpm > 0 and (redis.call('HGET', tokens, 'total') or 0) + wanted > tpm then return tonumber(ARGV[6]) end
  redis.call('ZADD', calls, now, id)
  redis.call('HSET', tokens, id, wanted)
  redis.call('HINCRBY', tokens, 'total', wanted)
  redis.call('PEXPIREAT', calls, now + window)
  redis.call('PEXPIREAT', tokens, now + window)
  return 0`);

const settle = script(`
  local estimate = redis.call('HGET', KEYS[2], ARGV[1])
  if not estimate then return end
  redis.call('HSET', KEYS[2], ARGV[1], ARGV[2])
  redis.call('HINCRBY', KEYS[2], 'total', ARGV[2] - estimate)`);

const pause = script(`
  if redis.call('PTTL', KEYS[3]) < tonumber(ARGV[1]) then redis.call('SET', KEYS[3], 1, 'PX', ARGV[1]) end`);

/** Each model's calls and tokens in the last minute, over all workers. */
export class ModelRates implements RateLimiter {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async take(scope: string, callId: string, tokens: number, { rpm = 0, tpm = 0 }: RateLimits): Promise<number> {
    const names = keys.modelRates(scope);
    return Number(await take(this.#redis, names, callId, tokens, rpm, tpm, WINDOW_MS, TOKEN_POLL_MS));
  }

  async settle(scope: string, callId: string, tokens: number): Promise<void> {
    await settle(this.#redis, keys.modelRates(scope), callId, tokens);
  }

  async pause(scope: string, milliseconds: number): Promise<void> {
    await pause(this.#redis, keys.modelRates(scope), Math.ceil(milliseconds));
  }
}
