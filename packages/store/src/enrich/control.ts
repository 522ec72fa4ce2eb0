import { type BulkJob, type BulkName, type EnrichBudget, type EnrichStep, LIMITS, SheafError } from '@sheaf/contract';
import { type BulkControl, jobNotFound } from '../bulk/control.ts';
import { bulkScript } from '../bulk/lua.ts';
import type { Redis } from '../connection.ts';
import { FORMAT_VERSION } from '../version.ts';
import { cellNames, pack } from './cells.ts';
import { readProgress, readStepProgress } from './progress.ts';

export interface EnrichOrder {
  /** In running order. */
  steps: EnrichStep[];
  rows?: Record<string, unknown>[];
  budget: EnrichBudget;
  maxConcurrency: number;
}

// With no rows in the frontier, `settle` puts in the `conclude` row, which opens the first stage.
const create = bulkScript(`
  if status() then return end
  redis.call('HSET', cells, '${cellNames.steps}', ARGV[1], '${cellNames.supplied}', ARGV[2])
  redis.call('HSET', meta, unpack(ARGV, 3))
  open()
  settle()`);

// Every stage is gone through again. Lanes find the cells that still hold, and pay only for the others.
const retry = bulkScript(`
  if not status() then return 'missing' end
  if status() == 'scraping' then return 'running' end
  local rowsToDo = count('failedRows') + count('total') - count('completed')
  if status() == 'completed' and rowsToDo == 0 then return 0 end
  if ARGV[1] ~= '' then redis.call('HSET', meta, 'budget', ARGV[1]) end
  redis.call('HSET', meta, 'callsBegun', count('modelCalls'))
  redis.call('HDEL', meta, 'stage', 'overBudget', 'cancelled')
  redis.call('UNLINK', seen)
  bump('round', 1)
  open()
  settle()
  return rowsToDo`);

/** What a caller can do to an enrich job, beside what `BulkControl` does to any job. */
export class EnrichControl {
  readonly #redis: Redis;
  readonly #bulk: BulkControl;

  constructor(redis: Redis, bulk: BulkControl) {
    this.#redis = redis;
    this.#bulk = bulk;
  }

  /** Starting the same id again changes nothing. */
  async start(job: BulkJob, { steps, rows = [], budget, maxConcurrency }: EnrichOrder): Promise<void> {
    const fields = {
      version: FORMAT_VERSION,
      job: JSON.stringify(job),
      limit: LIMITS.jobPages,
      maxConcurrency,
      perHost: maxConcurrency,
      concludes: 1,
      budget: JSON.stringify(budget),
      ...(rows.length && { total: rows.length }),
    };
    const packed = await Promise.all([pack(steps), pack(rows)]);
    await this.#bulk.launch(job, () => create(this.#redis, job, ...packed, ...Object.entries(fields).flat()));
  }

  /** Reopens a job that has ended, with another budget if given. Answers how many rows had failed or were not done. */
  async retry(job: BulkName, budget?: EnrichBudget): Promise<number> {
    const outcome = await retry(this.#redis, job, budget ? JSON.stringify(budget) : '');
    if (outcome === 'missing') throw jobNotFound();
    if (outcome === 'running')
      throw new SheafError('JOB_CONFLICT', 'This job is still running. Wait for it to end, or cancel it first.');
    await this.#bulk.resume(job);
    return Number(outcome);
  }

  async progress(job: BulkJob) {
    const [progress, steps] = await Promise.all([readProgress(this.#redis, job), readStepProgress(this.#redis, job)]);
    return { ...progress, steps };
  }
}
