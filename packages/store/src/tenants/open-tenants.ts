import type { KeySettings } from '@sheaf/contract';
import type { Redis } from '../connection.ts';
import { Allowances } from './allowances.ts';
import { KeyRing } from './key-ring.ts';

/** The keys and limits as a running process has them. `subscriber` is theirs alone. */
export async function openTenants(redis: Redis, subscriber: Redis, settings?: KeySettings) {
  const keyRing = new KeyRing(redis);
  await keyRing.follow(subscriber, settings);
  return {
    keyRing,
    allowances: new Allowances(redis, keyRing),
    close() {
      keyRing.close();
      subscriber.disconnect();
    },
  };
}
