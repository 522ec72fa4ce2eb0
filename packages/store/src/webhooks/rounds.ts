import type { WebhookTarget } from '@sheaf/contract';
import { decompress } from '../compression.ts';
import type { Redis } from '../connection.ts';
import { checkVersion } from '../version.ts';
import type { Courier, CourierQueue } from './couriers.ts';
import { type LogEntry, stored } from './entry.ts';
import { outboxKey, outboxScript, receiverScript } from './lua.ts';

/** All that a courier needs for one try. */
export interface Parcel {
  jobId: string;
  number: number;
  target: WebhookTarget;
  entry: LogEntry;
  json?: Buffer;
}

export type Errand = { next: 'deliver'; parcel: Parcel } | { next: 'wait'; ms: number } | { next: 'leave' };

const claim = receiverScript(`
  local courier = ARGV[1]
  if redis.call('HGET', alarm, 'courier') == courier then redis.call('DEL', alarm) end
  -- A courier that still holds a ticket was stopped while delivering it.
  local ticket, at = redis.call('HGET', held, courier), now
  if not ticket then ticket, at = unattended() end
  if not ticket then return { 'leave' } end
  if at > now then
    redis.call('HSET', alarm, 'courier', courier, 'at', at)
    keepReceiver()
    return { 'wait', at - now }
  end
  redis.call('ZREM', due, ticket)
  redis.call('HSET', held, courier, ticket)
  keepReceiver()
  return { 'deliver', ticket, unattended() and 1 or 0 }`);

// A courier that was thought dead may finish late. Only the holder of that very ticket counts.
const settle = outboxScript(`
  local courier, number, entry, retryInMs, dropsBody = unpack(ARGV)
  if redis.call('HGET', held, courier) ~= ticketOf(number) then return end
  redis.call('HDEL', held, courier)
  if entry == '' or redis.call('HEXISTS', log, number) == 0 then return end
  redis.call('HSET', log, number, entry)
  if retryInMs == '' then bump('pending', -1) else redis.call('ZADD', due, now + retryInMs, ticketOf(number)) end
  if dropsBody == '1' then redis.call('HDEL', bodies, number) end
  redis.call('SREM', untried, number)
  release()
  keep()`);

/** What couriers do: take the next delivery that is due, and note how it went. */
export class Rounds {
  readonly #redis: Redis;
  readonly #couriers: CourierQueue;

  constructor(redis: Redis, couriers: CourierQueue) {
    this.#redis = redis;
    this.#couriers = couriers;
  }

  async claim(courier: Courier): Promise<Errand> {
    const reply = await claim(this.#redis, courier, courier.name);
    const [next, detail, needsHelp]: unknown[] = Array.isArray(reply) ? reply : [];
    if (next === 'wait') return { next, ms: Number(detail) };
    if (next !== 'deliver') return { next: 'leave' };
    if (needsHelp) await this.#couriers.send(courier);
    const [jobId = '', digits] = String(detail).split(' ');
    const parcel = await this.#read(courier, jobId, Number(digits));
    if (parcel) return { next, parcel };
    // Its job was erased.
    await settle(this.#redis, { ...courier, id: jobId }, courier.name, Number(digits), '');
    return { next: 'wait', ms: 0 };
  }

  async #read({ tenant }: Courier, jobId: string, number: number): Promise<Parcel | undefined> {
    const job = { tenant, id: jobId };
    // In this order, an erasure between the reads cannot yield an event that lacks its data.
    const [packed, entry, [version, target]] = await Promise.all([
      this.#redis.hgetBuffer(outboxKey(job, 'bodies'), String(number)),
      this.#redis.hget(outboxKey(job, 'log'), String(number)),
      this.#redis.hmget(outboxKey(job, 'meta'), 'version', 'target'),
    ]);
    if (!entry || !target) return undefined;
    checkVersion(version);
    const json = packed ? await decompress(packed) : undefined;
    return { jobId, number, target: stored(target), entry: stored(entry), json };
  }

  /** Replaces the parcel's entry. A pending one is tried again at its `nextAttemptAt`. */
  async settle(courier: Courier, { jobId: id, number }: Parcel, entry: LogEntry): Promise<void> {
    const retryInMs = entry.nextAttemptAt ? entry.nextAttemptAt - Date.now() : '';
    const dropsBody = Number(entry.status === 'delivered' && entry.source !== undefined);
    await settle(this.#redis, { ...courier, id }, courier.name, number, JSON.stringify(entry), retryInMs, dropsBody);
  }
}
