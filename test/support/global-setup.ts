import { ensureChromium } from '../../apps/cli/src/setup/chromium.ts';
import { ensureRedisServer } from '../../apps/cli/src/setup/redis-server.ts';

/** Finds or installs the real programs once, before any test needs them. */
export default async function setUp() {
  process.env.TEST_REDIS_SERVER = await ensureRedisServer();
  process.env.SHEAF_CHROMIUM = await ensureChromium(process.env.SHEAF_CHROMIUM);
}
