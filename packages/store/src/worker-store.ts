import type { Logger, ModelSetUp } from '@sheaf/contract';
import { connect, type RedisAddress } from './connection.ts';
import { consumeJobs, type Delivery, type Disposal } from './job-queue.ts';
import { JobRecords } from './job-records.ts';
import { PageCache } from './page-cache.ts';
import { RenderHistories } from './render-histories.ts';
import { Uploads } from './uploads.ts';
import { joinRoster } from './worker-roster.ts';

/** What a worker process needs of Redis. */
export async function openWorkerStore(address: RedisAddress, log: Logger) {
  const redis = await connect(address, 'worker', log);
  return {
    records: new JobRecords(redis),
    uploads: new Uploads(redis),
    renderHistories: new RenderHistories(redis),
    cache: new PageCache(redis),
    consumeJobs: (concurrency: number, handle: (delivery: Delivery) => Promise<Disposal>) =>
      consumeJobs(redis, { concurrency, log }, handle),
    joinRoster: (modelSetUp: ModelSetUp) => joinRoster(redis, modelSetUp),
    close: () => redis.disconnect(),
  };
}

export type WorkerStore = Awaited<ReturnType<typeof openWorkerStore>>;
