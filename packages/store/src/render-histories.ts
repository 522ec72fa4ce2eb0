import type { RenderHistory } from '@sheaf/contract';
import type { Redis } from './connection.ts';
import { keys } from './keys.ts';
import { script } from './script.ts';
import { FORMAT_VERSION } from './version.ts';

// Sites change, so what was learned is dropped a day after it was begun.
const LIFE_MS = 24 * 60 * 60 * 1000;
// A reason may name an element of the page, so a site could make up any number of them.
const MAX_FIELDS = 200;
const REASON_PREFIX = 'reason:';
const LAST_PAGE_PREFIX = 'last:';

const countPage = script(`
  if redis.call('HINCRBY', KEYS[1], 'pages', 1) == 1 then
    redis.call('HSET', KEYS[1], 'version', ARGV[1])
    redis.call('PEXPIRE', KEYS[1], ARGV[2])
  end
  return redis.call('HGETALL', KEYS[1])`);

// One page that is scraped again and again says nothing about the others.
const note = script(`
  local reason, lastPage, page, setBack = ARGV[1], ARGV[2], ARGV[3], tonumber(ARGV[4])
  local size = redis.call('HLEN', KEYS[1])
  if size == 0 or (size >= tonumber(ARGV[5]) and redis.call('HEXISTS', KEYS[1], reason) == 0) then return end
  if setBack > 0 then return redis.call('HSET', KEYS[1], reason, -setBack) end
  if redis.call('HGET', KEYS[1], lastPage) == page then return end
  redis.call('HSET', KEYS[1], lastPage, page)
  redis.call('HINCRBY', KEYS[1], reason, 1)`);

export class RenderHistories {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** Counts one more page of a site, and gives what is known of it. */
  async countPage(tenant: string, origin: string): Promise<RenderHistory> {
    const reply = await countPage(this.#redis, [keys.renderHistory(tenant, origin)], FORMAT_VERSION, LIFE_MS);
    const flat = Array.isArray(reply) ? reply.map(String) : [];
    const history: RenderHistory = { pages: 0, fruitless: {} };
    for (let at = 0; at < flat.length; at += 2) {
      const [field = '', value] = [flat[at], Number(flat[at + 1])];
      if (field === 'pages') history.pages = value;
      if (field.startsWith(REASON_PREFIX)) history.fruitless[field.slice(REASON_PREFIX.length)] = value;
    }
    return history;
  }

  /** Notes a render that added nothing or, with `setBack`, one that did and so outweighs that many others. */
  async note(
    tenant: string,
    origin: string,
    { reason, page, setBack }: { reason: string; page: string; setBack: number },
  ) {
    const fields = [REASON_PREFIX + reason, LAST_PAGE_PREFIX + reason];
    await note(this.#redis, [keys.renderHistory(tenant, origin)], ...fields, page, setBack, MAX_FIELDS);
  }
}
