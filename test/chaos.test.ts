import { it } from 'vitest';
import { runDrill } from './chaos/drill.ts';

// The short form of `npm run chaos`. Nearly all of its time is the wait for a dead worker's locks to lapse.
const FAULTS = ['chromium', 'worker', 'api', 'redis-loss', 'drip', 'model', 'receiver'];

it('a crawl and its events come through many faults at once', { timeout: 240_000 }, async () => {
  await runDrill(FAULTS, { seed: Number(process.env.SEED ?? 1), pages: 60, timeout: 120_000 });
});
