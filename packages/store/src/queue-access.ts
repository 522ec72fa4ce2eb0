import { deniesInfo, type Redis } from './connection.ts';
import { keys } from './keys.ts';

/** How BullMQ reaches our queues. Without Redis's version it times delays in whole seconds, so it asks where it may. */
export const queueAccess = (redis: Redis) => ({
  connection: redis,
  prefix: keys.queuePrefix,
  skipVersionCheck: deniesInfo(redis),
});
