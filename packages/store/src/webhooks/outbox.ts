import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { BulkName, WebhookEventName, WebhookTarget } from '@sheaf/contract';
import { compress } from '../compression.ts';
import type { Redis } from '../connection.ts';
import { watchForOutage } from '../outage-watch.ts';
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
  -- Events that would leave a gap were read before Redis lost its last writes.
  if tonumber(ARGV[1]) > cursor and tonumber(ARGV[5]) <= cursor + 1 then
    if cursor == 0 then redis.call('HSET', meta, 'version', ${FORMAT_VERSION}, 'receiver', ARGV[3], 'target', ARGV[4]) end
    for at = 6, #ARGV, 4 do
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

const rewind = outboxScript(`
  if count('cursor') > tonumber(ARGV[1]) then redis.call('HSET', meta, 'cursor', ARGV[1], 'ended', 0) end`);

// Their documents pass through memory together.
const EVENTS_AT_ONCE = 32;
const DIGEST_LENGTH = 32;
// It only has to tell apart two events that were given one number.
const EVENT_DIGEST_LENGTH = 12;

/** An event with its data, packed. The data is copied, since a delivery can outlive its job's results. */
type PackedEvent = Omit<OutgoingEvent, 'json'> & { body?: Buffer | null };

function receiverOf({ url }: WebhookTarget): string {
  const { origin, pathname } = new URL(url);
  return createHash('sha256')
    .update(origin + pathname)
    .digest('hex')
    .slice(0, DIGEST_LENGTH);
}

const addressed = ({ tenant, id }: BulkName, target: WebhookTarget) => ({ tenant, id, receiver: receiverOf(target) });

function digestOf(body: PackedEvent['body'], error = ''): string | undefined {
  if (!body && !error) return undefined;
  return createHash('sha256')
    .update(error)
    .update(body ?? '')
    .digest('hex')
    .slice(0, EVENT_DIGEST_LENGTH);
}

function rowOf({ seq, name, body, ...event }: PackedEvent) {
  const digest = digestOf(body, event.error);
  const entry: LogEntry = { ...event, digest, createdAt: Date.now(), status: 'pending', attempts: 0, failures: 0 };
  return [seq, name, JSON.stringify(entry), body ?? ''];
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
  async append(job: BulkName, target: WebhookTarget, events: OutgoingEvent[]): Promise<void> {
    await this.#takeIn(job, target, await this.#pack(job, target, events));
  }

  /** Appends all that a job's log has past the cursor. `read` gives up to `count` of its events. */
  async catchUp(
    job: BulkName,
    target: WebhookTarget,
    read: (from: number, count: number) => Promise<OutgoingEvent[]>,
  ): Promise<void> {
    const hadOutage = watchForOutage(this.#redis);
    for (let from = (await this.cursor(job)) + 1; ; from += EVENTS_AT_ONCE) {
      const events = await this.#pack(job, target, await read(from, EVENTS_AT_ONCE));
      if (hadOutage()) break;
      await this.#takeIn(job, target, events);
      if (hadOutage()) {
        // Redis may have lost these events from the log. Others then take their places, and must be sent too.
        const standing = events.length ? await this.#pack(job, target, await read(from, events.length)) : [];
        if (!isDeepStrictEqual(standing, events)) await rewind(this.#redis, addressed(job, target), from - 1);
        break;
      }
      if (events.length < EVENTS_AT_ONCE) return;
    }
    return this.catchUp(job, target, read);
  }

  #pack(job: BulkName, target: WebhookTarget, events: OutgoingEvent[]): Promise<PackedEvent[]> {
    const pack = async ({ json, ...event }: OutgoingEvent) => {
      if (!target.events.includes(event.name)) return event;
      const body = event.source === undefined ? json && compress(json) : readSource(this.#redis, job, event.source);
      return { ...event, body: await body };
    };
    return Promise.all(events.map(pack));
  }

  async #takeIn(name: BulkName, target: WebhookTarget, events: PackedEvent[]): Promise<void> {
    const job = addressed(name, target);
    const rows = events.filter(({ name }) => target.events.includes(name)).flatMap(rowOf);
    const [first, last] = [events[0]?.seq ?? 0, events.at(-1)];
    const hasEnded = last?.name === 'completed' || last?.name === 'failed';
    const targetJson = first === 1 ? JSON.stringify(target) : '';
    if (await append(this.#redis, job, last?.seq ?? 0, Number(hasEnded), job.receiver, targetJson, first, ...rows)) {
      await this.#couriers.send(job);
    }
  }
}
