import { type BulkName, isRecord, type JobSummary, type ModelUsage } from '@sheaf/contract';
import type { BulkState } from '@sheaf/store';
import type { ApiContext } from '../context.ts';
import { findBulk } from './read-job.ts';
import { failureFields, statusFields } from './status-page.ts';

const isoOf = (time: number | undefined) => (time === undefined ? undefined : new Date(time).toISOString());

const timings = (createdAt: number | undefined, endedAt: number | undefined) => ({
  createdAt: isoOf(createdAt),
  endedAt: isoOf(endedAt),
  durationMs: createdAt === undefined ? undefined : Math.max(0, (endedAt ?? Date.now()) - createdAt),
});

function usageIn(documentJson: Buffer | undefined): ModelUsage {
  // Most documents used no model, and need not be parsed.
  const document: unknown = documentJson?.includes('"modelCalls"') && JSON.parse(documentJson.toString());
  const usage = isRecord(document) && isRecord(document.metadata) ? document.metadata.usage : undefined;
  const amount = (name: keyof ModelUsage) => (isRecord(usage) && Number(usage[name])) || 0;
  return {
    modelCalls: amount('modelCalls'),
    inputTokens: amount('inputTokens'),
    cachedTokens: amount('cachedTokens'),
    outputTokens: amount('outputTokens'),
    cost: amount('cost'),
  };
}

export function countsOf(state: BulkState): JobSummary['counts'] {
  const { completed, failed, failedRows, pending, cancelled, skipped } = state;
  const total = completed + failed + pending + cancelled;
  return { total, completed: completed - failedRows, failed: failed + failedRows, pending, cancelled, skipped };
}

async function summarizeBulk(context: ApiContext, state: BulkState): Promise<JobSummary> {
  const { job, status, usage } = state;
  const { expiresAt, creditsUsed, warning } = statusFields(state);
  return {
    id: job.id,
    kind: job.kind,
    status,
    url: job.url,
    counts: countsOf(state),
    ...timings(Date.parse(job.createdAt), state.endedAt),
    expiresAt,
    creditsUsed,
    usage,
    warning,
    ...(await failureFields(context, state)),
  };
}

async function summarizeSingle({ store }: ApiContext, name: BulkName): Promise<JobSummary | undefined> {
  const [record, facts] = await Promise.all([store.records.read(name), store.records.facts(name)]);
  if (!record) return undefined;
  const is = (status: typeof record.status) => Number(record.status === status);
  return {
    id: name.id,
    kind: facts.kind,
    status: record.status === 'pending' ? 'scraping' : record.status,
    url: facts.url,
    counts: {
      total: 1,
      completed: is('completed'),
      failed: is('failed'),
      pending: is('pending'),
      cancelled: 0,
      skipped: 0,
    },
    ...timings(facts.createdAt, record.status === 'pending' ? undefined : facts.endedAt),
    expiresAt: new Date(facts.expiresAt).toISOString(),
    creditsUsed: is('completed'),
    usage: usageIn(record.status === 'completed' ? record.resultJson : undefined),
    ...(record.status === 'failed' && { code: record.failure.code, error: record.failure.message }),
  };
}

/** A job of any kind, without its documents. */
export async function summarize(context: ApiContext, name: BulkName): Promise<JobSummary | undefined> {
  const state = await findBulk(context, name);
  return state ? summarizeBulk(context, state) : summarizeSingle(context, name);
}

/** Up to `count` of a tenant's jobs, and the place of the one after them. Expired ids are dropped on the way. */
export async function listJobs(context: ApiContext, tenant: string, skip: number, count: number) {
  const { index } = context.store;
  const jobs: JobSummary[] = [];
  const met = new Set<string>();
  let place = skip;
  for (;;) {
    const ids = await index.list(tenant, place, count + 1);
    if (!ids.length) return { jobs };
    for (const id of ids) {
      const job = await summarize(context, { tenant, id });
      if (!job && (await index.removeExpired({ tenant, id }))) continue;
      // A job that is made meanwhile moves the others down, so one may come twice.
      if (job && !met.has(id)) {
        if (jobs.length === count) return { jobs, nextSkip: place };
        jobs.push(job);
        met.add(id);
      }
      place += 1;
    }
  }
}
