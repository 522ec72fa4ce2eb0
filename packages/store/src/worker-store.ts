import type { BulkName, KeySettings, Logger, ModelSetUp } from '@sheaf/contract';
import { ActionMarks } from './action-marks.ts';
import { AnswerCache } from './answer-cache.ts';
import { Artifacts } from './artifacts.ts';
import { Frontier, type Lane } from './bulk/frontier.ts';
import { HostSlots } from './bulk/host-slots.ts';
import { LaneQueue } from './bulk/lanes.ts';
import { BulkReader } from './bulk/reader.ts';
import { ChangeHistory } from './changes.ts';
import { connect, connectSubscriber, type RedisAddress } from './connection.ts';
import { Datasets } from './dataset.ts';
import { Budgets } from './enrich/budget.ts';
import { Cells } from './enrich/cells.ts';
import { readProgress } from './enrich/progress.ts';
import { EnrichResults } from './enrich/results.ts';
import { Extractors } from './extractors.ts';
import { consumeJobs, type Delivery, type Disposal } from './job-queue.ts';
import { JobRecords } from './job-records.ts';
import { keys } from './keys.ts';
import { Lessons } from './lessons.ts';
import { ModelRates } from './model-rates.ts';
import { watchForOutage } from './outage-watch.ts';
import { PageCache } from './page-cache.ts';
import { RenderHistories } from './render-histories.ts';
import { type HandleCommand, hostSessions } from './sessions/host.ts';
import { SessionRecords } from './sessions/records.ts';
import { openTenants } from './tenants/open-tenants.ts';
import { Trials } from './trials.ts';
import { consumeTurns, type TakeTurn } from './turn-queue.ts';
import { Uploads } from './uploads.ts';
import { UsageCounts } from './usage.ts';
import { type Courier, CourierQueue } from './webhooks/couriers.ts';
import { Outbox } from './webhooks/outbox.ts';
import { Rounds } from './webhooks/rounds.ts';
import { WebhookSecrets } from './webhooks/secrets.ts';
import { joinRoster } from './worker-roster.ts';

/** What a worker process needs of Redis. */
export async function openWorkerStore(address: RedisAddress, log: Logger, settings?: KeySettings) {
  const redis = await connect(address, 'worker', log);
  const subscriber = await connectSubscriber(redis, address, 'worker', log);
  const couriers = new CourierQueue(redis);
  const tenants = await openTenants(redis, await connectSubscriber(redis, address, 'worker', log), settings);
  return {
    keyRing: tenants.keyRing,
    allowances: tenants.allowances,
    bulk: new BulkReader(redis),
    frontier: new Frontier(redis),
    cells: new Cells(redis),
    budgets: new Budgets(redis),
    enrichResults: new EnrichResults(redis),
    enrichProgress: (job: BulkName) => readProgress(redis, job),
    hostSlots: new HostSlots(redis),
    lanes: new LaneQueue(redis),
    consumeLanes: (concurrency: number, handle: TakeTurn<Lane>) =>
      consumeTurns(redis, { queue: keys.bulkQueue, concurrency, log, isFair: true }, handle),
    records: new JobRecords(redis),
    outbox: new Outbox(redis, couriers),
    rounds: new Rounds(redis, couriers),
    webhookSecrets: new WebhookSecrets(redis),
    consumeCouriers: (concurrency: number, handle: TakeTurn<Courier>) =>
      consumeTurns(redis, { queue: keys.webhookQueue, concurrency, log }, handle),
    usage: new UsageCounts(redis),
    artifacts: new Artifacts(redis),
    trials: new Trials(redis),
    watchForOutage: () => watchForOutage(redis),
    actionMarks: new ActionMarks(redis),
    uploads: new Uploads(redis),
    datasets: new Datasets(redis),
    extractors: new Extractors(redis),
    lessons: new Lessons(redis),
    renderHistories: new RenderHistories(redis),
    cache: new PageCache(redis),
    answers: new AnswerCache(redis),
    changes: new ChangeHistory(redis),
    modelRates: new ModelRates(redis),
    consumeJobs: (concurrency: number, handle: (delivery: Delivery) => Promise<Disposal>) =>
      consumeJobs(redis, { concurrency, log }, handle),
    sessions: new SessionRecords(redis),
    hostSessions: (handle: HandleCommand) => hostSessions(redis, subscriber, log, handle),
    joinRoster: (modelSetUp: ModelSetUp) => joinRoster(redis, modelSetUp),
    isConnected: () => redis.status === 'ready',
    close() {
      tenants.close();
      subscriber.disconnect();
      redis.disconnect();
    },
  };
}

export type WorkerStore = Awaited<ReturnType<typeof openWorkerStore>>;
