import { setTimeout as sleep } from 'node:timers/promises';
import { isRunning } from '@sheaf/contract';
import { Redis } from 'ioredis';

/** A connection that marks a private Redis as in use. The mark dies with its process, as a lock file would not. */
export interface RedisHold {
  /** False when another process held it already. */
  isFirst: boolean;
  /** Resolves when the connection ends. */
  lost: Promise<void>;
  release(): void;
  /** Has Redis write its files and exit. */
  shutDown(): Promise<void>;
}

const HOLDER_NAME = 'sheaf-owner';
const EXIT_CHECKS = 100;
const EXIT_CHECK_MS = 10;

/** Takes hold of the Redis on `socket`, once it has loaded its files. Undefined if none listens there. */
export async function attachToRedis(socket: string): Promise<RedisHold | undefined> {
  const redis = new Redis(socket, { lazyConnect: true, retryStrategy: () => null, connectionName: HOLDER_NAME });
  // Every error ends the connection, which is all that a holder needs to know.
  redis.on('error', () => {});
  const lost = new Promise<void>((resolve) => redis.once('end', resolve));
  try {
    await redis.connect();
  } catch {
    return undefined;
  }
  const ownId = await redis.client('ID');
  const holders = String(await redis.client('LIST'))
    .split('\n')
    .filter((client) => client.includes(` name=${HOLDER_NAME} `));
  const pid = Number(/^process_id:(\d+)/m.exec(await redis.info('server'))?.[1]);
  return {
    isFirst: holders.every((client) => Number(/^id=(\d+)/.exec(client)?.[1]) >= ownId),
    lost,
    release: () => redis.disconnect(),
    async shutDown() {
      // Redis answers a shutdown by closing the connection, and may refuse one that it cannot save.
      await redis.shutdown().catch(() => redis.disconnect());
      for (let check = 0; check < EXIT_CHECKS && isRunning(pid); check++) await sleep(EXIT_CHECK_MS);
    },
  };
}
