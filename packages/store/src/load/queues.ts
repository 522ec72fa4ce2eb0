import type { Redis } from '../connection.ts';
import { keys } from '../keys.ts';
import { READ_CLOCK, script } from '../script.ts';

export interface QueueLoad {
  queue: 'jobs' | 'bulk' | 'webhooks';
  /** Could start now, were a worker free. */
  waiting: number;
  active: number;
  /** Set to start later. */
  delayed: number;
  /** Since the next in line was queued or, if it has run before, last started. */
  ageMs: number;
}

// BullMQ scores a delayed job with its time, shifted to leave 12 bits for the order.
const SCORES_PER_MS = 0x1000;

// Only a worker moves a delayed job whose time has come, so with none free it would never count as waiting.
const measure = script(`
  local wait, prioritized, active, delayed = unpack(KEYS)
  ${READ_CLOCK}
  local due = redis.call('ZCOUNT', delayed, 0, string.format('%.0f', now * ${SCORES_PER_MS}))
  return {
    now,
    redis.call('LLEN', wait) + redis.call('ZCARD', prioritized) + due,
    redis.call('LLEN', active),
    redis.call('ZCARD', delayed) - due,
    redis.call('ZRANGE', delayed, 0, 0, 'WITHSCORES')[2] or '',
    redis.call('LINDEX', wait, -1) or redis.call('ZRANGE', prioritized, 0, 0)[1] or ''
  }`);

async function loadOf(redis: Redis, queue: QueueLoad['queue'], name: string): Promise<QueueLoad> {
  const keyOf = (part: string) => `${keys.queuePrefix}:${name}:${part}`;
  const reply = await measure(redis, ['wait', 'prioritized', 'active', 'delayed'].map(keyOf));
  const values: unknown[] = Array.isArray(reply) ? reply : [];
  const [now = 0, waiting = 0, active = 0, delayed = 0, firstScore = 0] = values.map(Number);
  const nextId = String(values.at(-1));
  const [startedAt, queuedAt] = nextId ? await redis.hmget(keyOf(nextId), 'processedOn', 'timestamp') : [];
  const since = Math.min(Number(startedAt ?? queuedAt ?? now), Math.floor(firstScore / SCORES_PER_MS) || now, now);
  return { queue, waiting, active, delayed, ageMs: now - since };
}

/** Takes the same time however long the queues are. */
export const queueLoads = (redis: Redis): Promise<QueueLoad[]> =>
  Promise.all([
    loadOf(redis, 'jobs', keys.queue),
    loadOf(redis, 'bulk', keys.bulkQueue),
    loadOf(redis, 'webhooks', keys.webhookQueue),
  ]);
