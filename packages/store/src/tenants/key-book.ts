import { randomUUID } from 'node:crypto';
import type { TenantLimits } from '@sheaf/contract';
import type { Redis } from '../connection.ts';
import { keys } from '../keys.ts';
import { script } from '../script.ts';
import { checkVersion, FORMAT_VERSION } from '../version.ts';

export interface StoredKey {
  /** SHA-256. A key is random and long, so a slow hash would add nothing. */
  digest: string;
  name: string;
  tenant: string;
  createdAt: string;
  revokedAt?: string;
}

/** All stored keys, oldest first, and the limits that tenants have in place of the defaults. */
export interface KeyBook {
  keys: StoredKey[];
  limits: Record<string, Partial<TenantLimits>>;
}

const replace = script(`
  local revision = redis.call('HGET', KEYS[1], 'revision') or ''
  -- A reconnection has sent this very write again.
  if revision == ARGV[2] then return 1 end
  if revision ~= ARGV[1] then return 0 end
  -- A full Redis lets a script go on once it has deleted, and a key must be revocable then.
  redis.call('DEL', KEYS[1])
  redis.call('HSET', KEYS[1], 'version', ${FORMAT_VERSION}, 'revision', ARGV[2], 'book', ARGV[3])
  redis.call('PUBLISH', ARGV[4], ARGV[2])
  return 1`);

/** Changes with every write. Empty before the first. */
export const readRevision = async (redis: Redis): Promise<string> => (await redis.hget(keys.keyBook, 'revision')) ?? '';

export async function readKeyBook(redis: Redis): Promise<{ revision: string; book: KeyBook }> {
  const [version, revision, json] = await redis.hmget(keys.keyBook, 'version', 'revision', 'book');
  if (!revision || !json) return { revision: '', book: { keys: [], limits: {} } };
  checkVersion(version);
  return { revision, book: JSON.parse(json) };
}

/** Has `change` edit the book in place. It is called again if another process wrote in between. */
export async function changeKeyBook<Result>(redis: Redis, change: (book: KeyBook) => Result): Promise<Result> {
  while (true) {
    const { revision, book } = await readKeyBook(redis);
    const result = change(book);
    if (await replace(redis, [keys.keyBook], revision, randomUUID(), JSON.stringify(book), keys.keysChannel))
      return result;
  }
}
