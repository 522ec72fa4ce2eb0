import { randomUUID } from 'node:crypto';
import type { BulkJob, Row, ScrapeOptions } from '@sheaf/contract';
import type { Lane, RowOutcome } from '@sheaf/store';
import { settleEnrichRow } from '../enrich-job/index.ts';
import { failureOf, runAttempt } from '../jobs/attempt.ts';
import { RetryLater } from '../jobs/retry.ts';
import type { Services } from '../services.ts';
import { queueJobEvents } from '../webhooks/index.ts';
import { HostBusy } from './host-slot.ts';
import { type RowWork, sitemapRowAfter, timeoutOf, workOnRow } from './rows.ts';

// How long a lane keeps its place before other jobs get theirs.
const TURN_MS = 1000;
// A sleeping lane's number cannot be given to another, so it looks up this often.
const LONGEST_SLEEP_MS = 5000;

/** Every page of a site has the same menus. Redis would only find their links known, at a cost for each. */
function leaveOutRepeats(outcome: RowOutcome, sent: Set<string>): RowOutcome {
  const found = outcome.found?.filter(({ url, skip = '', task }) => {
    const isNew = task !== undefined || !sent.has(url + skip);
    sent.add(url + skip);
    return isNew;
  });
  return { ...outcome, found };
}

/** Takes one row to its outcome, or back to the frontier. */
async function settleRow(services: Services, work: RowWork, sent: Set<string>, leaving: AbortSignal): Promise<void> {
  const { frontier } = services.store;
  const { job, lane, row } = work;
  const timeout = timeoutOf(work);
  const terms = {
    tenant: job.tenant,
    timeout,
    deadline: Date.now() + timeout,
    retries: row.retries ?? 0,
    crashes: row.crashes ?? 0,
    leaving,
  };
  const outcome = await runAttempt(terms, (attempt) => workOnRow(services, work, attempt)).catch((error: unknown) => {
    if (error instanceof RetryLater || error instanceof HostBusy) return error;
    const log = services.log.child({ jobId: job.id, reqId: job.requestId, kind: job.kind });
    const failure = failureOf(error, job.id, log);
    log.info({ code: failure.code }, 'page failed');
    if (row.task === 'conclude') return { conclusion: { json: '', failure } };
    const { code, message } = failure;
    const rowError = {
      id: randomUUID(),
      timestamp: new Date().toISOString(),
      url: row.source ?? row.url,
      code,
      error: message,
    };
    return { error: rowError, found: sitemapRowAfter(work) };
  });
  if (outcome instanceof HostBusy) return frontier.putBack(lane, row, 'host', outcome.waitMs);
  if (outcome instanceof RetryLater)
    return frontier.putBack(lane, row, outcome.at ? 'retry' : 'host', outcome.at - Date.now());
  return frontier.finish(lane, row, leaveOutRepeats(outcome, sent));
}

/** A crawl's scope takes in the place that its start redirected to. */
function withLanding(job: BulkJob, landedUrl: string | undefined): BulkJob {
  if (!job.crawl || !landedUrl) return job;
  const scope = { ...job.crawl.scope, starts: [...job.crawl.scope.starts, landedUrl] };
  return { ...job, crawl: { ...job.crawl, scope } };
}

async function workThroughRows(services: Services, lane: Lane, leaving: AbortSignal): Promise<number | undefined> {
  const { bulk, frontier, lanes } = services.store;
  const job = (await bulk.state(lane))?.job;
  if (!job) return undefined;
  const sent = new Set<string>();
  const optionSets = new Map<number, ScrapeOptions | undefined>();
  const optionsOf = async ({ options: set = 0 }: Row) => {
    if (!optionSets.has(set)) optionSets.set(set, await bulk.options(lane, set));
    return optionSets.get(set);
  };

  for (const end = Date.now() + TURN_MS; ; ) {
    // First of all, since the lane may have died between saving a result and queueing its event.
    if (job.webhook) await queueJobEvents(services, job);
    if (Date.now() >= end || leaving.aborted) return 0;
    const claim = await frontier.claim(lane);
    if (claim.next === 'leave') return undefined;
    if (claim.next === 'wait') return Math.min(claim.ms, LONGEST_SLEEP_MS);
    if (claim.lanes) await lanes.widen(lane, claim.lanes);
    if (job.enrich) {
      await settleEnrichRow(services, { job, lane, row: claim.row }, leaving);
      continue;
    }
    const options = await optionsOf(claim.row);
    // The job has just been erased.
    if (!options) return undefined;
    await settleRow(services, { job: withLanding(job, claim.landedUrl), lane, row: claim.row, options }, sent, leaving);
  }
}

/** Works through a job's rows for one turn. Answers when it wants the next, or undefined if the job needs it no more. */
export async function takeTurn(services: Services, lane: Lane, leaving: AbortSignal): Promise<number | undefined> {
  const pause = await workThroughRows(services, lane, leaving);
  await services.store.artifacts.follow(lane);
  return pause;
}
