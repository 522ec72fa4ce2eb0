import { startApi } from '@sheaf/api';
import type { Settings } from '@sheaf/contract';
import { warnOfRedisRisks } from '@sheaf/store';
import { startWorker } from '@sheaf/worker';
import { announce } from '../banner.ts';
import { checkModels } from '../check-models.ts';
import { runService } from '../lifetime.ts';
import { processRegistry } from '../monitor/registry.ts';
import { redisFor } from '../redis/private-redis.ts';
import { withChromium } from '../setup/chromium.ts';

export async function serve(given: Settings): Promise<void> {
  checkModels(given);
  const settings = await withChromium(given);
  await runService(settings, async (lifetime) => {
    const { log, onStop } = lifetime;
    const { address, advertise } = await redisFor(settings, 'server', lifetime);
    // The two stop together, within one grace period.
    const parts: { stop(graceMs: number): Promise<void> }[] = [];
    onStop(() => Promise.all(parts.map((part) => part.stop(settings.drainSeconds * 1000))));
    const registry = processRegistry();
    const api = await startApi(settings, address, log, registry);
    parts.push(api);
    parts.push(await startWorker(settings, address, log, registry));
    if (settings.redisUrl) await warnOfRedisRisks(address, log);
    advertise(api.url);
    announce(api);
  });
}
