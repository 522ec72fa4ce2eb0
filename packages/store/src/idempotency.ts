import { createHash } from 'node:crypto';
import { SheafError } from '@sheaf/contract';
import type { Redis } from './connection.ts';
import { RECORD_LIFE_MS } from './job-records.ts';
import { keys } from './keys.ts';
import { script } from './script.ts';
import { checkVersion, FORMAT_VERSION } from './version.ts';

const claim = script(`
  redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2], 'NX')
  return redis.call('GET', KEYS[1])`);

const digest = (text: string) => createHash('sha256').update(text).digest('base64url');

export interface IdempotentCall {
  tenant: string;
  key: string;
  /** Whatever makes two calls the same call. */
  fingerprint: string;
}

/** The job id that belongs to a caller's key: `id` for the first call, and that same id for every repeat. */
export async function claimIdempotencyKey(redis: Redis, call: IdempotentCall, id: string): Promise<string> {
  const fingerprint = digest(call.fingerprint);
  const name = keys.idempotency(call.tenant, digest(call.key));
  const held = await claim(redis, [name], `${FORMAT_VERSION} ${fingerprint} ${id}`, RECORD_LIFE_MS);
  const [version, firstFingerprint, firstId] = String(held).split(' ');
  checkVersion(version);
  if (firstFingerprint === fingerprint && firstId) return firstId;
  throw new SheafError(
    'IDEMPOTENCY_CONFLICT',
    'This idempotency key was used in the last 24 hours for a different request. Use a new key for each request.',
  );
}
