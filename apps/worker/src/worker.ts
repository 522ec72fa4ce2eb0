import { setMaxListeners } from 'node:events';
import { type Logger, modelSetUpOf, type Settings } from '@sheaf/contract';
import { createModels } from '@sheaf/models';
import { openWorkerStore, type RedisAddress } from '@sheaf/store';
import { createWeb } from '@sheaf/web';
import { inBackground } from './bulk/background.ts';
import { takeTurn } from './bulk/lane.ts';
import { handleDelivery } from './jobs/delivery.ts';
import { createSqlPool } from './query/index.ts';
import type { Services } from './services.ts';
import { startSessions } from './sessions/index.ts';
import { ThreadPool } from './threads/pool.ts';
import { startCouriers } from './webhooks/index.ts';

export interface RunningWorker {
  /** Takes no more jobs. Those still running after `graceMs` go back to the queue. */
  stop(graceMs: number): Promise<void>;
}

// Handing jobs back takes milliseconds, unless Redis is away. Then their locks lapse, which hands them back too.
const HAND_BACK_MS = 2000;

export async function startWorker(settings: Settings, redis: RedisAddress, log: Logger): Promise<RunningWorker> {
  const store = await openWorkerStore(redis, log);
  const { egress, chromium: chromiumPath, browserPages, openaiApiKey: apiKey, openaiBaseUrl: baseUrl } = settings;
  const threads = new ThreadPool(log);
  const services: Services = {
    settings,
    store,
    log,
    web: createWeb({ egress, chromiumPath, browserPages, log }),
    models: createModels({ apiKey, baseUrl, aliases: settings.modelAliases, limiter: store.modelRates, log }),
    threads,
    sql: createSqlPool(settings),
  };
  const leaving = new AbortController();
  setMaxListeners(0, leaving.signal);
  const consumer = await store.consumeJobs(settings.concurrency, (delivery) =>
    handleDelivery(services, delivery, leaving.signal),
  );
  const background = inBackground(services, threads);
  const lanes = await store.consumeLanes(settings.concurrency, (lane) => takeTurn(background, lane, leaving.signal));
  const couriers = await startCouriers(services, leaving.signal);
  const sessions = await startSessions(services);
  const leaveRoster = await store.joinRoster(modelSetUpOf(settings));

  return {
    async stop(graceMs) {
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
