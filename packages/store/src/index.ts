export { type ApiStore, openApiStore } from './api-store.ts';
export { isOutage, type RedisAddress } from './connection.ts';
export type { Delivery, Disposal } from './job-queue.ts';
export type { FinishedJob, JobRecord } from './job-records.ts';
export { attachToRedis, type RedisHold } from './redis-hold.ts';
export { openWorkerStore, type WorkerStore } from './worker-store.ts';
