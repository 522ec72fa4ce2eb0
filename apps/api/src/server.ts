import { setMaxListeners } from 'node:events';
import { isIPv6 } from 'node:net';
import { isLoopback, messageOf, type Settings, StartError, systemCodeOf } from '@sheaf/contract';
import { openApiStore, type RedisAddress } from '@sheaf/store';
import type { FastifyBaseLogger } from 'fastify';
import type { Registry } from 'prom-client';
import { buildApp } from './app.ts';
import { loadWatch } from './load/index.ts';

export interface RunningApi {
  url: string;
  needsKey: boolean;
  /** Takes no more jobs. Those still waiting for a job after `graceMs` are told where to find its result. */
  stop(graceMs: number): Promise<void>;
}

// Time for the last answers to be written, after which a client that does not read is cut off.
const FLUSH_MS = 2000;
const IDLE_SWEEP_MS = 50;

function listenFailure(error: unknown, { host, port }: Settings): StartError {
  const code = systemCodeOf(error);
  if (code === 'EADDRINUSE')
    return new StartError(`Port ${port} is busy; stop what is using it, or set PORT to another.`);
  if (code === 'EACCES') return new StartError(`This user may not listen on port ${port}; set PORT to 1024 or above.`);
  return new StartError(
    `Cannot listen on ${host} (${code ?? messageOf(error)}); set HOST to an address of this machine.`,
  );
}

const exposed = ({ host }: Settings) =>
  new StartError(
    `HOST=${host} would open Sheaf to others with no key; run "sheaf keys create NAME" first, or set SHEAF_API_KEYS.`,
  );

export async function startApi(
  settings: Settings,
  redis: RedisAddress,
  log: FastifyBaseLogger,
  registry?: Registry,
): Promise<RunningApi> {
  const store = await openApiStore(redis, log, settings);
  if (!store.keyRing.isLocked && !isLoopback(settings.host)) {
    await store.close();
    throw exposed(settings);
  }
  const leaving = new AbortController();
  setMaxListeners(0, leaving.signal);
  const watch = loadWatch(settings, store, registry);
  await watch.sampler.start();
  const app = await buildApp({ settings, store, ...watch, leaving: leaving.signal }, log);
  try {
    await app.listen({ host: settings.host, port: settings.port });
  } catch (error) {
    watch.sampler.stop();
    await store.close();
    throw listenFailure(error, settings);
  }
  const bound = app.server.address();
  const host = isIPv6(settings.host) ? `[${settings.host}]` : settings.host;
  return {
    needsKey: store.keyRing.isLocked,
    url: `http://${host}:${typeof bound === 'object' ? bound?.port : settings.port}`,
    async stop(graceMs) {
      const timers = [
        setTimeout(() => leaving.abort(), graceMs),
        setTimeout(() => app.server.closeAllConnections(), graceMs + FLUSH_MS),
      ];
      // Until then it still listens, so that probes see it alive but not ready, and reads are answered.
      await watch.intake.drain(leaving.signal);
      // A kept-alive connection would hold the server open after its last answer.
      timers.push(setInterval(() => app.server.closeIdleConnections(), IDLE_SWEEP_MS));
      await app.close();
      watch.sampler.stop();
      for (const timer of timers) clearTimeout(timer);
      await store.close();
    },
  };
}
