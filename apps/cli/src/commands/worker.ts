import type { Settings } from '@sheaf/contract';
import { warnOfRedisRisks } from '@sheaf/store';
import { type RunningWorker, startWorker } from '@sheaf/worker';
import { checkModels } from '../check-models.ts';
import { runService } from '../lifetime.ts';
import { processRegistry } from '../monitor/registry.ts';
import { openWorkerPort } from '../monitor/worker-port.ts';
import { sharedRedis } from '../redis/shared-redis.ts';
import { withChromium } from '../setup/chromium.ts';

export async function worker(given: Settings): Promise<void> {
  const address = sharedRedis(given, 'worker');
  checkModels(given);
  const settings = await withChromium(given);
  await runService(settings, async ({ log, onStop }) => {
    const registry = processRegistry();
    let running: RunningWorker | undefined;
    // Opened first and so closed last, since a worker that drains must still be seen alive.
    if (settings.workerPort !== undefined) {
      const isReady = () => running?.isReady() ?? false;
      const isKeyless = () => running?.isKeyless() ?? false;
      const { port, close } = await openWorkerPort(settings.workerPort, settings, { registry, isReady, isKeyless });
      onStop(close);
      console.log(`Probes and metrics are on port ${port}.`);
    }
    running = await startWorker(settings, address, log, registry);
    onStop(async () => running?.stop(settings.drainSeconds * 1000));
    await warnOfRedisRisks(address, log);
    console.log('A Sheaf worker is taking jobs.');
  });
}
