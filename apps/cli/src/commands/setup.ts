import type { Settings } from '@sheaf/contract';
import { ensureChromium } from '../setup/chromium.ts';
import { ensureRedisServer } from '../setup/redis-server.ts';

export async function setup(settings: Settings): Promise<void> {
  if (!settings.redisUrl) console.log(`Redis: ${await ensureRedisServer()}`);
  console.log(`Chromium: ${await ensureChromium(settings.chromium)}`);
}
