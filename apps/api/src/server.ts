import { setMaxListeners } from 'node:events';
import { isIPv6 } from 'node:net';
import { isLoopback, messageOf, type Settings, StartError, systemCodeOf } from '@sheaf/contract';
import { openApiStore, type RedisAddress } from '@sheaf/store';
import type { FastifyBaseLogger } from 'fastify';
import { buildApp } from './app.ts';

export interface RunningApi {
  url: string;
  /** Takes no more requests. Those still waiting for a job after `graceMs` are told where to find its result. */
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

export function checkExposure({ host, apiKeys }: Settings): void {
  if (apiKeys.length || isLoopback(host)) return;
  throw new StartError(
    `HOST=${host} would open Sheaf to others with no key; make one with "openssl rand -hex 24" and put it in SHEAF_API_KEYS.`,
  );
}

export async function startApi(settings: Settings, redis: RedisAddress, log: FastifyBaseLogger): Promise<RunningApi> {
  checkExposure(settings);
  const store = await openApiStore(redis, log);
  const leaving = new AbortController();
  setMaxListeners(0, leaving.signal);
  const app = await buildApp({ settings, store, leaving: leaving.signal }, log);
  try {
    await app.listen({ host: settings.host, port: settings.port });
  } catch (error) {
    await store.close();
    throw listenFailure(error, settings);
  }
  const bound = app.server.address();
  const host = isIPv6(settings.host) ? `[${settings.host}]` : settings.host;
  return {
    url: `http://${host}:${typeof bound === 'object' ? bound?.port : settings.port}`,
    async stop(graceMs) {
      const timers = [
        setTimeout(() => leaving.abort(), graceMs),
        setTimeout(() => app.server.closeAllConnections(), graceMs + FLUSH_MS),
        // A kept-alive connection would hold the server open after its last answer.
        setInterval(() => app.server.closeIdleConnections(), IDLE_SWEEP_MS),
      ];
      await app.close();
      for (const timer of timers) clearTimeout(timer);
      await store.close();
    },
  };
}
