import { PRIORITY_LIMIT } from 'bullmq';
import type { Redis } from '../connection.ts';
import { keys } from '../keys.ts';
import { READ_CLOCK, script } from '../script.ts';

// Jobs reach the queue a moment after they get their rounds, so an empty queue proves nothing sooner than this.
const SETTLE_MS = 250;
// Far longer than any job is delayed, so none comes back with a round from an earlier count.
const LIFE_MS = 3600_000;
// BullMQ scores a job as its priority times this, plus a counter.
const SCORE_PER_PRIORITY = 2 ** 32;

const deal = script(`${READ_CLOCK}
  local rounds, prioritized, wait = unpack(KEYS)
  local function read(field) return tonumber(redis.call('HGET', rounds, field)) or 0 end
  local tenant, count = 'tenant ' .. ARGV[1], tonumber(ARGV[2])
  local current, highest = read('current'), read('highest')
  local head = redis.call('ZRANGE', prioritized, 0, 0, 'WITHSCORES')[2]
  if head then
    current = math.max(current, math.floor(tonumber(head) / ${SCORE_PER_PRIORITY}))
  elseif now - read('clearedAt') > ${SETTLE_MS} then
    -- Nobody waits, so nobody is owed a turn.
    if highest > ${PRIORITY_LIMIT} / 2 then highest = 0 end
    current = highest
    redis.call('DEL', rounds)
    redis.call('HSET', rounds, 'clearedAt', now)
  end
  local first = math.max(current, read(tenant) + 1)
  local last = first + count - 1
  redis.call('HSET', rounds, 'current', current, 'highest', math.max(highest, last), tenant, last)
  redis.call('PEXPIRE', rounds, ${LIFE_MS})
  return { first, (head or redis.call('LLEN', wait) > 0) and 1 or 0 }`);

const countAhead = script(`
  local head = redis.call('ZRANGE', KEYS[2], 0, 0, 'WITHSCORES')[2]
  if not head then return 0 end
  local current, last = unpack(redis.call('HMGET', KEYS[1], 'current', 'tenant ' .. ARGV[1]))
  current = math.max(tonumber(current) or 0, math.floor(tonumber(head) / ${SCORE_PER_PRIORITY}))
  return math.max(0, (tonumber(last) or -1) - current + 1)`);

/** About how many of a tenant's jobs and lanes wait: one for each round still to come that it has been dealt. */
export async function backlogOf(redis: Redis, tenant: string): Promise<number> {
  const countIn = async (queue: string) => Number(await countAhead(redis, keys.rounds(queue), tenant));
  const [jobs, lanes] = await Promise.all([countIn(keys.queue), countIn(keys.bulkQueue)]);
  return jobs + lanes;
}

/**
 * Serves a queue in rounds, in each of which a tenant has one job. A job's round is its BullMQ priority: the one after
 * its tenant's last, or the round being served if that is later. So a newcomer passes a flood, and nobody waits for ever.
 */
export class FairTurns {
  readonly #redis: Redis;
  readonly #names: string[];
  #hasBacklog = false;
  #adding = 0;

  constructor(redis: Redis, queue: string) {
    this.#redis = redis;
    this.#names = keys.rounds(queue);
  }

  /** The priorities of a tenant's next `count` jobs. */
  async deal(tenant: string, count: number): Promise<number[]> {
    const reply = await deal(this.#redis, this.#names, tenant, count);
    const [first, hasBacklog]: unknown[] = Array.isArray(reply) ? reply : [];
    this.#hasBacklog = hasBacklog === 1;
    return Array.from({ length: count }, (_, offset) => Math.min(Number(first) + offset, PRIORITY_LIMIT));
  }

  /** Has `add` queue a job in its round. While nothing waits there is no order to keep, so it does not wait for one. */
  async add(tenant: string, add: (priority?: number) => Promise<unknown>): Promise<void> {
    const isCrowded = this.#hasBacklog || this.#adding > 0;
    this.#adding++;
    try {
      const dealt = this.deal(tenant, 1);
      await (isCrowded ? add((await dealt)[0]) : Promise.all([dealt, add()]));
    } finally {
      this.#adding--;
    }
  }
}
