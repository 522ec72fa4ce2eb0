import { randomUUID } from 'node:crypto';
import type { BulkJob, Row, ScrapeOptions, SheafError } from '@sheaf/contract';
import type { Lane } from '@sheaf/store';
import { settleEnrichRow } from '../enrich-job/index.ts';
import { failureOf, logOf, runAttempt } from '../jobs/attempt.ts';
import { RetryLater } from '../jobs/retry.ts';
import { withTrial } from '../jobs/trial.ts';
import { countTry } from '../metrics/tries.ts';
import type { Services } from '../services.ts';
import { queueJobEvents } from '../webhooks/index.ts';
import { HostBusy } from './host-slot.ts';
import { leaveOutRepeats, type SentLinks } from './repeats.ts';
import { type RowWork, sitemapRowAfter, timeoutOf, workOnRow } from './rows.ts';

// How long a lane keeps its place before other jobs get theirs.
const TURN_MS = 1000;
// A sleeping lane's number cannot be given to another, so it looks up this often.
const LONGEST_SLEEP_MS = 5000;

/** Takes one row to its outcome, or back to the frontier. */
async function settleRow(
  services: Services,
  work: RowWork,
  sent: SentLinks,
  leaving: AbortSignal,
  doom?: SheafError,
): Promise<void> {
  const { frontier } = services.store;
  const { job, lane, row } = work;
  const timeout = timeoutOf(work);
  const terms = {
    tenant: job.tenant,
    timeout,
    deadline: Date.now() + timeout,
    retries: row.retries ?? 0,
    doom,
    hadOutage: services.store.watchForOutage(),
    leaving,
  };
  const running = runAttempt(terms, (attempt) => workOnRow(services, work, attempt));
  const outcome = await countTry(services, job, running).catch((error: unknown) => {
    if (error instanceof RetryLater || error instanceof HostBusy) return error;
    const log = logOf(services, job);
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
  return frontier.finish(lane, row, leaveOutRepeats(row, outcome, sent));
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
  const sent: SentLinks = new Map();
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
    const { row } = claim;
    const suspect = { tenant: job.tenant, id: job.id, row: row.number, crashes: row.crashes };
    if (job.enrich) {
      await withTrial(services, suspect, leaving, (doom) =>
        settleEnrichRow(services, { job, lane, row }, leaving, doom),
      );
      continue;
    }
    const options = await optionsOf(row);
    // The job has just been erased.
    if (!options) return undefined;
    const work = { job: withLanding(job, claim.landedUrl), lane, row, options };
    await withTrial(services, suspect, leaving, (doom) => settleRow(services, work, sent, leaving, doom));
  }
}

/** Works through a job's rows for one turn. Answers when it wants the next, or undefined if the job needs it no more. */
export async function takeTurn(services: Services, lane: Lane, leaving: AbortSignal): Promise<number | undefined> {
  const pause = await workThroughRows(services, lane, leaving);
  await services.store.artifacts.follow(lane);
  return pause;
}
