import { createHash } from 'node:crypto';
import type { BulkName, WebhookEventName, WebhookTarget } from '@sheaf/contract';
import { compress } from '../compression.ts';
import type { Redis } from '../connection.ts';
import { FORMAT_VERSION } from '../version.ts';
import type { CourierQueue } from './couriers.ts';
import { type LogEntry, readSource } from './entry.ts';
import { outboxKey, outboxScript } from './lua.ts';

export interface OutgoingEvent extends Pick<LogEntry, 'type' | 'error' | 'code' | 'source'> {
  /** Its place among all of the job's events, from 1. */
  seq: number;
  name: WebhookEventName;
  /** The JSON of its data, if it has data and no `source`. */
  json?: Buffer;
}

const append = outboxScript(`
  if count('erased') == 1 then return end
  local cursor = count('cursor')
  if tonumber(ARGV[1]) > cursor then
    if cursor == 0 then redis.call('HSET', meta, 'version', ${FORMAT_VERSION}, 'receiver', ARGV[3], 'target', ARGV[4]) end
    for at = 5, #ARGV, 4 do
      local seq, name, entry, body = unpack(ARGV, at, at + 3)
      if tonumber(seq) > cursor then
        local number = bump('total', 1)
        bump('pending', 1)
        redis.call('HSET', log, number, entry)
        if body ~= '' then redis.call('HSET', bodies, number, body) end
        if name ~= 'page' then redis.call('SADD', milestones, number) end
      end
    end
    redis.call('HSET', meta, 'cursor', ARGV[1], 'ended', ARGV[2])
    release()
    keep()
  end
  return unattended()`);

const DIGEST_LENGTH = 32;

function receiverOf({ url }: WebhookTarget): string {
  const { origin, pathname } = new URL(url);
  return createHash('sha256')
    .update(origin + pathname)
    .digest('hex')
    .slice(0, DIGEST_LENGTH);
}

/** Turns a job's events into deliveries, each once, whoever offers them and however often. */
export class Outbox {
  readonly #redis: Redis;
  readonly #couriers: CourierQueue;

  constructor(redis: Redis, couriers: CourierQueue) {
    this.#redis = redis;
    this.#couriers = couriers;
  }

  /** The `seq` of the last event that was taken in. */
  async cursor(job: BulkName): Promise<number> {
    return Number(await this.#redis.hget(outboxKey(job, 'meta'), 'cursor'));
  }

  /**
   * `events` must start at the cursor or before it, and have no gaps. Those that the target did not ask for only move
   * the cursor. Even with none, this sends a courier if one is needed, as after a crash that came just before sending it.
   */
  async append({ tenant, id }: BulkName, target: WebhookTarget, events: OutgoingEvent[]): Promise<void> {
    const job = { tenant, id, receiver: receiverOf(target) };
    const wanted = events.filter(({ name }) => target.events.includes(name));
    const rows = await Promise.all(wanted.map((event) => this.#rowOf(job, event)));
    const last = events.at(-1);
    const hasEnded = last?.name === 'completed' || last?.name === 'failed';
    const targetJson = events[0]?.seq === 1 ? JSON.stringify(target) : '';
    if (await append(this.#redis, job, last?.seq ?? 0, Number(hasEnded), job.receiver, targetJson, ...rows.flat())) {
      await this.#couriers.send(job);
    }
  }

  /** The data is copied, since a delivery can outlive its job's results. */
  async #rowOf(job: BulkName, { seq, name, json, ...event }: OutgoingEvent) {
    const entry: LogEntry = { ...event, createdAt: Date.now(), status: 'pending', attempts: 0, failures: 0 };
    const body = await (event.source === undefined
      ? json && compress(json)
      : readSource(this.#redis, job, event.source));
    return [seq, name, JSON.stringify(entry), body ?? ''];
  }
}
