import type { BulkName } from '@sheaf/contract';
import { UNFINISHED_LIFE_MS } from '../bulk/lua.ts';
import type { Redis } from '../connection.ts';
import { RECORD_LIFE_MS } from '../job-records.ts';
import { keys } from '../keys.ts';
import { READ_CLOCK, script } from '../script.ts';

/**
 * A receiver's keys, which all of a tenant's jobs that send to it share. A ticket names one delivery.
 *
 * - `due`: sorted by time, the tickets that wait for a courier
 * - `held`: hash, courier → the ticket that it is delivering
 * - `alarm`: hash of the courier that sleeps until the next retry, and that time
 */
const RECEIVER_PARTS = ['due', 'held', 'alarm'] as const;

/**
 * A job's outbox. Its deliveries are numbered from 1.
 *
 * - `meta`: hash of the target, the cursor in the job's events, and counts
 * - `log`: hash, number → JSON of the delivery
 * - `bodies`: hash, number → the event's data (Brotli)
 * - `milestones`: set of the numbers of first and final events
 * - `untried`: set of the numbers that have been released to the receiver, and whose first try has not ended
 */
const OUTBOX_PARTS = ['meta', 'log', 'bodies', 'milestones', 'untried'] as const;

export const outboxKey = ({ tenant, id }: BulkName, part: (typeof OUTBOX_PARTS)[number]) =>
  keys.outbox(tenant, id, part);
export const outboxKeys = (job: BulkName) => OUTBOX_PARTS.map((part) => outboxKey(job, part));

export interface Receiver {
  tenant: string;
  /** A digest of its address, less the query. */
  receiver: string;
}

const receiverKeys = ({ tenant, receiver }: Receiver) =>
  RECEIVER_PARTS.map((part) => keys.receiver(tenant, receiver, part));

// As many as a crawl fetches from one host by default, so a receiver as quick as the site keeps up.
const COURIERS_PER_RECEIVER = 8;
// Longer than the job itself, which may be reopened and must then find its cursor.
const SETTLED_LIFE_MS = 2 * RECORD_LIFE_MS;

const FOR_RECEIVER = `
  local ${RECEIVER_PARTS.join(', ')} = unpack(KEYS)
  ${READ_CLOCK}

  local function keepReceiver()
    for _, key in ipairs({ ${RECEIVER_PARTS.join(', ')} }) do redis.call('PEXPIRE', key, ${UNFINISHED_LIFE_MS}) end
  end

  -- The first ticket and its time, unless a courier that is busy or asleep will come to it soon enough.
  local function unattended()
    if redis.call('HLEN', held) >= ${COURIERS_PER_RECEIVER} then return end
    local ticket, at = unpack(redis.call('ZRANGE', due, 0, 0, 'WITHSCORES'))
    if not ticket then return end
    at = tonumber(at)
    if at > now and (tonumber(redis.call('HGET', alarm, 'at')) or math.huge) <= at then return end
    return ticket, at
  end
`;

const FOR_OUTBOX = `${FOR_RECEIVER}
  local ${OUTBOX_PARTS.join(', ')} = unpack(KEYS, ${RECEIVER_PARTS.length + 1})
  local id = table.remove(ARGV, 1)
  local function count(field) return tonumber(redis.call('HGET', meta, field)) or 0 end
  local function bump(field, by) return redis.call('HINCRBY', meta, field, by) end
  local function has(set, number) return redis.call('SISMEMBER', set, number) == 1 end
  local function ticketOf(number) return string.format('%s %010d', id, number) end

  -- Pages go side by side. A milestone goes alone: after the first try of all before it, and before all after it.
  local function release()
    for number = count('released') + 1, count('total') do
      if has(milestones, number) and redis.call('SCARD', untried) > 0 then return end
      if has(milestones, number - 1) and has(untried, number - 1) then return end
      redis.call('SADD', untried, number)
      redis.call('ZADD', due, now, ticketOf(number))
      bump('released', 1)
    end
  end

  local function keep()
    local life = count('pending') == 0 and count('ended') == 1 and ${SETTLED_LIFE_MS} or ${UNFINISHED_LIFE_MS}
    for _, key in ipairs({ ${OUTBOX_PARTS.join(', ')} }) do redis.call('PEXPIRE', key, life) end
    keepReceiver()
  end
`;

type Argument = string | number | Buffer;

export function receiverScript(body: string) {
  const run = script(FOR_RECEIVER + body);
  return (redis: Redis, receiver: Receiver, ...values: Argument[]) => run(redis, receiverKeys(receiver), ...values);
}

/** A script with the keys of a job's outbox and of its receiver. */
export function outboxScript(body: string) {
  const run = script(FOR_OUTBOX + body);
  return (redis: Redis, job: BulkName & Receiver, ...values: Argument[]) =>
    run(redis, [...receiverKeys(job), ...outboxKeys(job)], job.id, ...values);
}
