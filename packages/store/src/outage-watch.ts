import { NODE_LOST } from './cluster.ts';
import type { Redis } from './connection.ts';

const tallies = new WeakMap<Redis, { reconnections: number }>();

function startTally(redis: Redis) {
  const tally = { reconnections: 0 };
  for (const event of ['ready', NODE_LOST]) redis.on(event, () => tally.reconnections++);
  tallies.set(redis, tally);
  return tally;
}

/** Gives a function that says whether the connection has been lost and made again since this call. */
export function watchForOutage(redis: Redis): () => boolean {
  const tally = tallies.get(redis) ?? startTally(redis);
  const before = tally.reconnections;
  return () => tally.reconnections > before;
}
