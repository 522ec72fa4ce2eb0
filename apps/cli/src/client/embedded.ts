import type { Settings } from '@sheaf/contract';
import { checkModels } from '../check-models.ts';
import { usageError } from '../exit.ts';
import { beginLifetime } from '../lifetime.ts';
import { loadSettings } from '../load-settings.ts';
import { differingSettings, serverOn } from '../redis/members.ts';
import { redisFor } from '../redis/private-redis.ts';
import { withChromium } from '../setup/chromium.ts';
import type { OpenApi } from './connect.ts';
import type { Connection } from './connection.ts';

// The call's own work is done by now. Whatever else its worker holds goes straight back to the queue.
const NO_GRACE_MS = 0;

export const embeddedSettings = ({ settingFlags }: Connection): Settings =>
  loadSettings(settingFlags, { isClient: true });

async function start(given: Settings, hasWork: boolean, apiKey: string | undefined): Promise<OpenApi> {
  const settings = { ...given, host: '127.0.0.1', port: 0, publicUrl: undefined };
  const lifetime = beginLifetime(settings);
  try {
    const { address } = await redisFor(settings, hasWork ? 'call' : 'reader', lifetime);
    const [{ startApi }, worker] = await Promise.all([import('@sheaf/api'), hasWork && import('@sheaf/worker')]);
    const api = await startApi(settings, address, lifetime.log);
    lifetime.onStop(() => api.stop(NO_GRACE_MS));
    const running = worker ? await worker.startWorker(settings, address, lifetime.log) : undefined;
    lifetime.onStop(async () => running?.stop(NO_GRACE_MS));
    return { baseUrl: api.url, apiKey, isTemporary: true, close: lifetime.end };
  } catch (error) {
    await lifetime.end();
    throw error;
  }
}

/**
 * Does all that Ctrl-C may simply cut short, such as an installation, and gives the step that starts the service.
 * A `sheaf serve` that has the data folder is used instead.
 */
export async function prepareEmbedded(connection: Connection, hasWork: boolean): Promise<() => Promise<OpenApi>> {
  const given = embeddedSettings(connection);
  const apiKey = connection.key ?? given.apiKeys[0];
  const server = given.redisUrl ? undefined : await serverOn(given.dataDir);
  if (server) {
    const differing = hasWork ? differingSettings(server, given) : [];
    const sentence = `The server at ${server.url} has ${given.dataDir}, with its own ${differing.join(', ')}`;
    if (differing.length && connection.settingFlags.some((flag) => !flag.startsWith('--data-dir='))) {
      throw usageError(`${sentence}; leave out the flags for settings, or give --data-dir another folder.`);
    }
    if (differing.length) console.error(`${sentence}. This call goes to it.`);
    return async () => ({ baseUrl: server.url, apiKey, close: async () => {} });
  }
  if (hasWork) checkModels(given);
  const settings = hasWork ? await withChromium(given) : given;
  return () => start(settings, hasWork, apiKey);
}
