import { setTimeout as sleep } from 'node:timers/promises';
import { Cluster } from 'ioredis';
import type { Redis } from './connection.ts';
import { script } from './script.ts';

// A node that has not answered by then may be frozen, and may have the listener.
const ROLL_CALL_MS = 250;

// Given as a key, a channel has one node, so its messages stay in order. A bare PUBLISH would go to any.
const publishInOrder = script(`return redis.call('PUBLISH', KEYS[1], ARGV[1])`);

/** Whether a channel is known to have no listener. A node counts only its own, so all of a cluster's must say so. */
export async function isUnheard(redis: Redis, channel: string): Promise<boolean> {
  const listenersOn = async (server: Redis) => Number((await server.pubsub('NUMSUB', channel))[1]);
  if (!(redis instanceof Cluster)) return (await listenersOn(redis)) === 0;
  const nodes = redis.nodes();
  const counts = await Promise.race([
    Promise.all(nodes.map(listenersOn)).catch(() => undefined),
    sleep(ROLL_CALL_MS, undefined, { ref: false }),
  ]);
  if (!counts || counts.some((count) => count > 0)) return false;
  return Number(/^cluster_known_nodes:(\d+)/m.exec(await redis.cluster('INFO'))?.[1]) === nodes.length;
}

/** False if nobody listens. */
export async function publish(redis: Redis, channel: string, message: string): Promise<boolean> {
  if (!redis.isCluster) return (await redis.publish(channel, message)) > 0;
  return Number(await publishInOrder(redis, [channel], message)) > 0 || !(await isUnheard(redis, channel));
}
