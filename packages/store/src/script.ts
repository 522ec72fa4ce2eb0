import { createHash } from 'node:crypto';
import { messageOf } from '@sheaf/contract';
import type { Redis } from 'ioredis';

type Argument = string | number | Buffer;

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
