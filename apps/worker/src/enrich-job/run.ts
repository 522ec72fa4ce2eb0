import { type BulkJob, type EnrichedRow, type EnrichStep, SheafError } from '@sheaf/contract';
import { failedOutcome, type StepOutcome } from '@sheaf/enrich';
import { cellNames } from '@sheaf/store';
import { failureOf } from '../jobs/attempt.ts';
import type { Attempt, Services } from '../services.ts';
import type { Threads } from '../threads/pool.ts';
import { type Cell, withCell } from './cells.ts';
import type { Values } from './load-rows.ts';
import { Meter } from './meter.ts';

/** One lane's work on one row of the frontier. */
export interface Run {
  services: Services;
  job: BulkJob;
  /** In running order. */
  steps: EnrichStep[];
  round: number;
  maxConcurrency: number;
  /** Aborted with a `RetryLater`, to give the work back. */
  ending: AbortController;
  /** Set when this work has outlived too many workers. What is left of it fails untried. */
  doom?: SheafError;
}

// A row's schema or patterns take milliseconds. This leaves room for a queue for the threads.
const ROW_THREAD_MS = 60_000;
// Rows in memory at once. Each may be a whole page.
export const ROWS_AT_ONCE = 100;

export const range = (from: number, count: number): number[] => Array.from({ length: count }, (_, at) => from + at);

/** These rows, as the steps before `until` have left them. */
export async function readRows({ services, job, steps }: Run, indexes: number[], until: number) {
  const { cells } = services.store;
  const inputs = await cells.read<Values>(job, indexes.map(cellNames.input));
  let rows = indexes.map((index, at): EnrichedRow => ({ index, values: inputs[at] ?? {}, kept: true }));
  for (const [number, step] of steps.slice(0, until).entries()) {
    const names = indexes.map((index) => cellNames.cell(number, index));
    const saved = await cells.read<Cell>(job, names);
    rows = rows.map((row, at) => withCell(row, step, saved[at]));
  }
  return rows;
}

/** All of a job's rows, a few at a time. */
export async function* eachFewRows(run: Run, total: number, until: number): AsyncGenerator<EnrichedRow[]> {
  for (let from = 0; from < total; from += ROWS_AT_ONCE) {
    run.ending.signal.throwIfAborted();
    yield readRows(run, range(from, Math.min(ROWS_AT_ONCE, total - from)), until);
  }
}

/** The job's work has no deadline as a whole, so each task in a thread gets one. */
export const timedThreads = (threads: Threads, limitMs: number): Threads => ({
  run(name, input, signal) {
    const timeout = AbortSignal.timeout(limitMs);
    return threads.run(name, input, AbortSignal.any([signal, timeout])).catch((error: unknown) => {
      if (signal.aborted || !timeout.aborted) throw error;
      throw new SheafError(
        'SCRAPE_TIMEOUT',
        `This step computed for over ${limitMs / 1000} seconds. Give it less to do.`,
      );
    });
  },
});

export function failedBy({ services, job, ending }: Run, error: unknown): StepOutcome {
  ending.signal.throwIfAborted();
  const { code, message } = failureOf(error, job.id, services.log.child({ jobId: job.id, reqId: job.requestId }));
  return failedOutcome(code, message);
}

/** Runs work that may call models, for `count` outcomes. Its faults become outcomes, so they harm no other row. */
export async function metered(
  run: Run,
  step: number,
  count: number,
  work: (services: Services, attempt: Attempt) => Promise<StepOutcome[]>,
): Promise<StepOutcome[]> {
  const { services, job, ending, doom } = run;
  const meter = new Meter(services, job, step, ending);
  const own = { ...services, models: meter.models, threads: timedThreads(services.threads, ROW_THREAD_MS) };
  const attempt = { tenant: job.tenant, deadline: Infinity, signal: ending.signal, retries: 0, stage: 'enriching' };
  const outcomes = await (doom ? Promise.reject(doom) : work(own, attempt)).catch((error: unknown) =>
    new Array<StepOutcome>(count).fill(failedBy(run, error)),
  );
  const { refusal } = meter;
  if (!refusal) return outcomes;
  // A lone outcome may have made do without its model, and would then pass for whole.
  return outcomes.map((outcome) =>
    count === 1 || outcome.error?.message === refusal.message ? failedOutcome(refusal.code, refusal.message) : outcome,
  );
}

export async function meteredOne(
  run: Run,
  step: number,
  work: (services: Services, attempt: Attempt) => Promise<StepOutcome>,
): Promise<StepOutcome> {
  const [outcome] = await metered(run, step, 1, async (...means) => [await work(...means)]);
  if (!outcome) throw new Error('A step gave no outcome.');
  return outcome;
}
