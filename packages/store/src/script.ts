import { createHash } from 'node:crypto';
import { messageOf } from '@sheaf/contract';
import type { Redis } from './connection.ts';

type Argument = string | number | Buffer;

/** Lua that sets `now` to epoch milliseconds. Redis's clock is used, since the machines' clocks may differ. */
export const READ_CLOCK = `
  local clock = redis.call('TIME')
  local now = clock[1] * 1000 + math.floor(clock[2] / 1000)`;

/** A Lua script, sent in full only when Redis does not have it yet. */
export function script(lua: string) {
  const digest = createHash('sha1').update(lua).digest('hex');
  return async (redis: Redis, keys: readonly string[], ...values: Argument[]): Promise<unknown> => {
    try {
      return await redis.evalsha(digest, keys.length, ...keys, ...values);
    } catch (error) {
      if (!messageOf(error).startsWith('NOSCRIPT')) throw error;
      return redis.eval(lua, keys.length, ...keys, ...values);
    }
  };
}
