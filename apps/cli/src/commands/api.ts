import { startApi } from '@sheaf/api';
import type { Settings } from '@sheaf/contract';
import { announce } from '../banner.ts';
import { runService, STOP_GRACE_MS } from '../lifetime.ts';
import { sharedRedis } from '../redis/shared-redis.ts';

export function api(settings: Settings): Promise<void> {
  return runService(settings, async ({ log, onStop }) => {
    const running = await startApi(settings, sharedRedis(settings, 'api'), log);
    onStop(() => running.stop(STOP_GRACE_MS));
    announce(running.url, settings);
  });
}
