import type { Settings } from '@sheaf/contract';
import { startWorker } from '@sheaf/worker';
import { checkModels } from '../check-models.ts';
import { runService, STOP_GRACE_MS } from '../lifetime.ts';
import { sharedRedis } from '../redis/shared-redis.ts';
import { withChromium } from '../setup/chromium.ts';

export async function worker(given: Settings): Promise<void> {
  const address = sharedRedis(given, 'worker');
  checkModels(given);
  const settings = await withChromium(given);
  await runService(settings, async ({ log, onStop }) => {
    const running = await startWorker(settings, address, log);
    onStop(() => running.stop(STOP_GRACE_MS));
    console.log('A Sheaf worker is taking jobs.');
  });
}
