import { setMaxListeners } from 'node:events';
import { type BulkJob, type EnrichStep, type Row, SheafError } from '@sheaf/contract';
import { cellNames, type Lane, type RowOutcome } from '@sheaf/store';
import { failureOf, logOf } from '../jobs/attempt.ts';
import { RetryLater } from '../jobs/retry.ts';
import type { Services } from '../services.ts';
import { advance } from './advance.ts';
import { Recent } from './recent.ts';
import type { Run } from './run.ts';
import { workOnSpan } from './spans.ts';
import { stagesOf } from './stages.ts';

const plans = new Recent<EnrichStep[]>();

const stepsOf = ({ store }: Services, job: BulkJob) =>
  plans.get(job.id, async () => {
    const [steps] = await store.cells.read<EnrichStep[]>(job, [cellNames.steps]);
    if (!steps) throw new SheafError('JOB_NOT_FOUND', "The job's steps are gone.");
    return steps;
  });

async function outcomeOf(base: Omit<Run, 'steps' | 'round' | 'maxConcurrency'>, { span }: Row): Promise<RowOutcome> {
  const { services, job, doom } = base;
  const [steps, { round, maxConcurrency, stage: next }] = await Promise.all([
    stepsOf(services, job),
    services.store.enrichProgress(job),
  ]);
  const run = { ...base, steps, round, maxConcurrency };
  const stages = stagesOf(steps);
  const stage = span && stages[span.stage];
  if (!stage) return doom ? Promise.reject(doom) : advance(run, next);
  await workOnSpan(run, stage, span, stage === stages.at(-1));
  return {};
}

/** Takes one row of an enrich job's frontier to its end, or back to the frontier. */
export async function settleEnrichRow(
  services: Services,
  { job, lane, row }: { job: BulkJob; lane: Lane; row: Row },
  leaving: AbortSignal,
  doom?: SheafError,
): Promise<void> {
  const { frontier } = services.store;
  const ending = new AbortController();
  // One extraction may have a call in flight for each part of a long text.
  setMaxListeners(0, ending.signal);
  const handBack = () => ending.abort(new RetryLater(0, 'the worker is stopping'));
  leaving.addEventListener('abort', handBack);
  if (leaving.aborted) handBack();
  const outcome = await outcomeOf({ services, job, ending, doom }, row)
    .catch((error: unknown): RowOutcome | RetryLater => {
      if (ending.signal.reason instanceof RetryLater) return ending.signal.reason;
      // A row's own faults are in its cells, so this is Redis's. The lane's turn is taken again, with the row in hand.
      if (row.span && !doom) throw error;
      return { conclusion: { json: '', failure: failureOf(error, job.id, logOf(services, job)) } };
    })
    .finally(() => leaving.removeEventListener('abort', handBack));
  if (outcome instanceof RetryLater) return frontier.putBack(lane, row, 'host', outcome.at - Date.now());
  return frontier.finish(lane, row, outcome);
}
