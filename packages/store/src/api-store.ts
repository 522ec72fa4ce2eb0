import type { BulkName, Job, KeySettings, Logger } from '@sheaf/contract';
import { Artifacts } from './artifacts.ts';
import { BulkControl } from './bulk/control.ts';
import { eachDocument } from './bulk/each-document.ts';
import { erasedOptions } from './bulk/erased-options.ts';
import { LaneQueue } from './bulk/lanes.ts';
import { BulkReader, type BulkState } from './bulk/reader.ts';
import { connect, connectSubscriber, type RedisAddress } from './connection.ts';
import { Datasets } from './dataset.ts';
import { EnrichControl } from './enrich/control.ts';
import { Extractors } from './extractors.ts';
import { FinishedJobs } from './finished-jobs.ts';
import { claimIdempotencyKey, type IdempotentCall } from './idempotency.ts';
import { JobIndex } from './job-index.ts';
import { openJobQueue } from './job-queue.ts';
import { JobRecords } from './job-records.ts';
import { KeptOutputs } from './kept-outputs.ts';
import { Lessons } from './lessons.ts';
import { queueLoads } from './load/queues.ts';
import { memoryLoad } from './load/servers.ts';
import { watchForOutage } from './outage-watch.ts';
import { QueuedJobs } from './queued-jobs.ts';
import { SavedQueries } from './saved-queries.ts';
import { SessionCalls } from './sessions/calls.ts';
import { SessionClient } from './sessions/client.ts';
import { SessionRecords } from './sessions/records.ts';
import { backlogOf } from './tenants/fair-turns.ts';
import { openTenants } from './tenants/open-tenants.ts';
import { Uploads } from './uploads.ts';
import { UsageCounts } from './usage.ts';
import { CourierQueue } from './webhooks/couriers.ts';
import { Deliveries } from './webhooks/deliveries.ts';
import { WebhookSecrets } from './webhooks/secrets.ts';
import { liveWorkers } from './worker-roster.ts';

/** What an API process needs of Redis. */
export async function openApiStore(address: RedisAddress, log: Logger, settings?: KeySettings) {
  const redis = await connect(address, 'api', log);
  const subscriber = await connectSubscriber(redis, address, 'api', log);
  const records = new JobRecords(redis);
  const finished = new FinishedJobs(records);
  await finished.listen(subscriber);
  const sessionSubscriber = await connectSubscriber(redis, address, 'api', log);
  const sessionCalls = new SessionCalls(redis);
  await sessionCalls.listen(sessionSubscriber);
  const queue = openJobQueue(redis);
  const lanes = new LaneQueue(redis);
  const index = new JobIndex(redis);
  const bulkControl = new BulkControl(redis, lanes, index);
  const couriers = new CourierQueue(redis);
  const queued = new QueuedJobs(redis);
  const tenants = await openTenants(redis, await connectSubscriber(redis, address, 'api', log), settings);
  return {
    keyRing: tenants.keyRing,
    allowances: tenants.allowances,
    backlogOf: (tenant: string) => backlogOf(redis, tenant),
    bulk: new BulkReader(redis),
    bulkControl,
    enrichControl: new EnrichControl(redis, bulkControl),
    lanes,
    index,
    queued,
    usage: new UsageCounts(redis),
    eachDocument: (state: BulkState, from: number, count?: number) => eachDocument(redis, state, from, count),
    erasedOptions: (job: BulkName) => erasedOptions(redis, job),
    records,
    finished,
    webhooks: new Deliveries(redis, couriers),
    webhookSecrets: new WebhookSecrets(redis),
    artifacts: new Artifacts(redis),
    uploads: new Uploads(redis),
    datasets: new Datasets(redis),
    extractors: new Extractors(redis),
    queries: new SavedQueries(redis),
    sessions: new SessionClient(new SessionRecords(redis), sessionCalls),
    lessons: new Lessons(redis),
    keptOutputs: new KeptOutputs(redis),
    /** The job is queued before its record is made, so no record waits for a job that does not exist. */
    async submit(job: Job): Promise<void> {
      const hadOutage = watchForOutage(redis);
      const add = () => queue.add(job, tenants.keyRing.isLocked);
      await add();
      // Nobody has the id of a job that is being waited for, so nobody can ask for its record yet.
      if (!job.replyTo) await Promise.all([records.create(job), index.addSingle(job)]);
      // A Redis that was killed between the two may have the record and not the job.
      if (hadOutage()) await add();
    },
    claimIdempotencyKey: (call: IdempotentCall, id: string) => claimIdempotencyKey(redis, call, id),
    liveWorkers: () => liveWorkers(redis),
    async load() {
      const [queues, memory, workers] = await Promise.all([queueLoads(redis), memoryLoad(redis), liveWorkers(redis)]);
      return { queues, memory, workers: workers.length };
    },
    async close(): Promise<void> {
      await Promise.all([queue.close(), queued.close(), lanes.close(), couriers.close()]);
      sessionSubscriber.disconnect();
      tenants.close();
      subscriber.disconnect();
      redis.disconnect();
    },
  };
}

export type ApiStore = Awaited<ReturnType<typeof openApiStore>>;
