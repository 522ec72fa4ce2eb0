import { modelNotConfigured, type RowStep, SheafError } from '@sheaf/contract';
import type { Panel } from '@sheaf/extract/model';
import { classify } from './operators/classify.ts';
import { compare } from './operators/compare.ts';
import { extract } from './operators/extract.ts';
import { filterByModel } from './operators/filter.ts';
import { map } from './operators/map.ts';
import { failedOutcome } from './rows.ts';
import type { RowInput, StepOutcome, ThreadWork } from './types.ts';

interface Means {
  panel: Panel | undefined;
  threads: ThreadWork;
  signal: AbortSignal;
}

function operate(step: RowStep, row: RowInput, { panel, threads }: Means): Promise<StepOutcome> | StepOutcome {
  if (step.type === 'extract') return extract(step, row, panel, threads);
  if (step.type === 'filter' && step.where) return compare(step.where, row);
  if (!panel) throw modelNotConfigured();
  if (step.type === 'classify') return classify(step, row, panel);
  return step.type === 'map' ? map(step, row, panel, threads) : filterByModel(step, row, panel);
}

/** Runs a step of `planSteps` on one row. The row's faults come back in the outcome; once `signal` aborts, it rejects. */
export async function runRowStep(step: RowStep, row: RowInput, means: Means): Promise<StepOutcome> {
  try {
    return await operate(step, row, means);
  } catch (error) {
    if (means.signal.aborted || !(error instanceof SheafError) || error.retryable) throw error;
    return failedOutcome(error.code, error.message);
  }
}
