import { randomUUID } from 'node:crypto';
import { isRecord, type ModelSetUp } from '@sheaf/contract';
import type { Redis } from './connection.ts';
import { keys } from './keys.ts';
import { READ_CLOCK, script } from './script.ts';

const HEARTBEAT_MS = 3000;
// Three missed beats: long enough for a busy machine, short enough for a readiness probe.
const SILENCE_MS = 10_000;

const beat = script(`
  ${READ_CLOCK}
  redis.call('ZREMRANGEBYSCORE', KEYS[1], 0, now - ARGV[2])
  redis.call('ZADD', KEYS[1], now, ARGV[1])
  redis.call('PEXPIRE', KEYS[1], ARGV[2])`);

const alive = script(`
  ${READ_CLOCK}
  return redis.call('ZRANGEBYSCORE', KEYS[1], now - ARGV[1], '+inf')`);

/** Keeps `member` on a roster until the returned function is called. */
export async function announce(redis: Redis, roster: string, member: string): Promise<() => Promise<void>> {
  const renew = () => beat(redis, [roster], member, SILENCE_MS);
  await renew();
  // A missed beat is made up for by the next.
  const timer = setInterval(() => redis.status === 'ready' && renew().catch(() => {}), HEARTBEAT_MS);
  return async () => {
    clearInterval(timer);
    if (redis.status === 'ready') await redis.zrem(roster, member);
  };
}

export async function announced(redis: Redis, roster: string): Promise<string[]> {
  const members = await alive(redis, [roster], SILENCE_MS);
  return Array.isArray(members) ? members.map(String) : [];
}

export const joinRoster = (redis: Redis, modelSetUp: ModelSetUp) =>
  announce(redis, keys.workers, JSON.stringify({ id: randomUUID(), ...modelSetUp }));

export async function liveWorkers(redis: Redis): Promise<ModelSetUp[]> {
  return (await announced(redis, keys.workers))
    .map((member): unknown => JSON.parse(member))
    .filter(isRecord)
    .map((worker) => ({
      hasServer: worker.hasServer === true,
      hasDefaultModel: worker.hasDefaultModel === true,
      aliases: Array.isArray(worker.aliases) ? worker.aliases.map(String) : [],
      embeddingModel: typeof worker.embeddingModel === 'string' ? worker.embeddingModel : undefined,
    }));
}
