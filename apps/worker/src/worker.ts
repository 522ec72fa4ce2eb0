import { setMaxListeners } from 'node:events';
import { type Logger, modelSetUpOf, type Settings, Turnstile } from '@sheaf/contract';
import { createModels } from '@sheaf/models';
import { openWorkerStore, type RedisAddress } from '@sheaf/store';
import { createWeb } from '@sheaf/web';
import { Registry } from 'prom-client';
import { inBackground } from './bulk/background.ts';
import { takeTurn } from './bulk/lane.ts';
import { handleDelivery } from './jobs/delivery.ts';
import { createInstruments } from './metrics/instruments.ts';
import { measuredModels, measuredThreads, measuredWeb } from './metrics/measured.ts';
import { createSqlPool } from './query/index.ts';
import type { Services } from './services.ts';
import { startSessions } from './sessions/index.ts';
import { deliverInPlace, turnInPlace } from './tenants/places.ts';
import { servicesFor } from './tenants/services.ts';
import { ThreadPool } from './threads/pool.ts';
import { startCouriers } from './webhooks/index.ts';

export interface RunningWorker {
  /** False while it stops, and while Redis is away. */
  isReady(): boolean;
  isKeyless(): boolean;
  /** Takes no more jobs. Those still running after `graceMs` go back to the queue. */
  stop(graceMs: number): Promise<void>;
}

// Handing jobs back takes milliseconds, unless Redis is away. Then their locks lapse, which hands them back too.
const HAND_BACK_MS = 2000;

export async function startWorker(
  settings: Settings,
  redis: RedisAddress,
  log: Logger,
  registry = new Registry(),
): Promise<RunningWorker> {
  const store = await openWorkerStore(redis, log, settings);
  const { egress, chromium: chromiumPath, browserPages, openaiApiKey: apiKey, openaiBaseUrl: baseUrl } = settings;
  const threads = new ThreadPool(log);
  const web = createWeb({ egress, proxy: settings.proxy, chromiumPath, browserPages, log });
  const models = createModels({ apiKey, baseUrl, aliases: settings.modelAliases, limiter: store.modelRates, log });
  const metrics = createInstruments(registry, web);
  const services: Services = {
    settings,
    store,
    log,
    metrics,
    web: measuredWeb(web, metrics),
    models: measuredModels(models, metrics, settings),
    threads: measuredThreads(threads, metrics),
    sql: createSqlPool(settings),
    courtroom: new Turnstile(1),
  };
  const leaving = new AbortController();
  setMaxListeners(0, leaving.signal);
  const consumer = await store.consumeJobs(settings.concurrency, (delivery) =>
    deliverInPlace(services, delivery, () =>
      handleDelivery(servicesFor(services, delivery.job.tenant), delivery, leaving.signal),
    ),
  );
  const background = inBackground(services, threads);
  const lanes = await store.consumeLanes(settings.concurrency, (lane) =>
    turnInPlace(services, lane, () => takeTurn(servicesFor(background, lane.tenant), lane, leaving.signal)),
  );
  const couriers = await startCouriers(services, leaving.signal);
  const sessions = await startSessions(services);
  const leaveRoster = await store.joinRoster(modelSetUpOf(settings));
  let isStopping = false;

  return {
    isReady: () => !isStopping && store.isConnected(),
    isKeyless: () => !store.keyRing.isLocked,
    async stop(graceMs) {
      isStopping = true;
      const timers = [setTimeout(() => leaving.abort(), graceMs)];
      const outOfTime = new Promise((resolve) => timers.push(setTimeout(resolve, graceMs + HAND_BACK_MS)));
      await Promise.race([
        Promise.allSettled([leaveRoster(), consumer.close(), lanes.close(), couriers.close(), sessions.close()]),
        outOfTime,
      ]);
      for (const timer of timers) clearTimeout(timer);
      await Promise.all([services.web.close(), services.sql.close(), threads.close()]);
      store.close();
    },
  };
}
