import { randomBytes } from 'node:crypto';
import { WEBHOOK_SECRET_PREFIX } from '@sheaf/contract';
import type { Redis } from '../connection.ts';
import { keys } from '../keys.ts';
import { script } from '../script.ts';
import { checkVersion, FORMAT_VERSION } from '../version.ts';

// The size of the hash that it keys.
const SECRET_BYTES = 32;
// Time to put a new secret into every receiver.
const OVERLAP_MS = 24 * 60 * 60 * 1000;

const newSecret = () => WEBHOOK_SECRET_PREFIX + randomBytes(SECRET_BYTES).toString('base64');

const read = script(`
  if redis.call('EXISTS', KEYS[1]) == 0 then redis.call('HSET', KEYS[1], 'version', ${FORMAT_VERSION}, 'first', ARGV[1]) end
  return redis.call('HMGET', KEYS[1], 'version', 'first', 'current', 'previous', 'previousUntil')`);

const rotate = script(`
  local current = redis.call('HGET', KEYS[1], 'current')
  -- Sent again after a reconnection, it would put the new secret in the old one's place.
  if current == ARGV[1] then return end
  if current then redis.call('HSET', KEYS[1], 'previous', current) end
  redis.call('HSET', KEYS[1], 'current', ARGV[1], 'previousUntil', ARGV[2])`);

export interface SigningSecrets {
  current: string;
  /** The one that it replaced, for as long as that still signs. */
  previous?: { secret: string; until: number };
}

/** A tenant starts with the server's `configured` secret, which is never stored, or else with one that is made for it. */
export class WebhookSecrets {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async read(tenant: string, configured: string | undefined): Promise<SigningSecrets> {
    const reply = await read(this.#redis, [keys.webhookSecrets(tenant)], newSecret());
    const [version, made, current, previous, until]: unknown[] = Array.isArray(reply) ? reply : [];
    checkVersion(version);
    const first = configured ?? made;
    return {
      current: String(current ?? first),
      ...(Number(until) > Date.now() && { previous: { secret: String(previous ?? first), until: Number(until) } }),
    };
  }

  async rotate(tenant: string, configured: string | undefined): Promise<SigningSecrets> {
    const { current: replaced } = await this.read(tenant, configured);
    const rotated = { current: newSecret(), previous: { secret: replaced, until: Date.now() + OVERLAP_MS } };
    await rotate(this.#redis, [keys.webhookSecrets(tenant)], rotated.current, rotated.previous.until);
    return rotated;
  }
}
