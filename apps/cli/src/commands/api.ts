import { startApi } from '@sheaf/api';
import type { Settings } from '@sheaf/contract';
import { warnOfRedisRisks } from '@sheaf/store';
import { announce } from '../banner.ts';
import { runService } from '../lifetime.ts';
import { processRegistry } from '../monitor/registry.ts';
import { sharedRedis } from '../redis/shared-redis.ts';

export function api(settings: Settings): Promise<void> {
  return runService(settings, async ({ log, onStop }) => {
    const address = sharedRedis(settings, 'api');
    const running = await startApi(settings, address, log, processRegistry());
    onStop(() => running.stop(settings.drainSeconds * 1000));
    await warnOfRedisRisks(address, log);
    announce(running);
  });
}
