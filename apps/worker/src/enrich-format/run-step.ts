import {
  type Embedder,
  type EmbeddingChoice,
  embeddingNotConfigured,
  formatsAskedBy,
  mayAskModel,
  type RowStep,
} from '@sheaf/contract';
import { embedRows, failedOutcome, type RowInput, runRowStep, type StepOutcome, type ThreadWork } from '@sheaf/enrich';
import { panelFor, timeFor } from '../pipeline/model-panel.ts';
import type { Attempt, Services } from '../services.ts';

/** Runs a step of `planSteps` on one row, with the models that it chose. `recordOutcome` adds the result to the row. */
export function runStepOnRow(
  services: Services,
  step: RowStep,
  row: RowInput,
  attempt: Attempt,
  storeInCache = true,
): Promise<StepOutcome> {
  const { signal } = attempt;
  const threads: ThreadWork = {
    draftRow: (drafting) => services.threads.run('draftRow', drafting, signal),
    answerForm: (schema) => services.threads.run('answerForm', schema, signal),
    reviewAnswer: (review) => services.threads.run('reviewAnswer', review, signal),
  };
  const panel = formatsAskedBy(step).some(mayAskModel) ? panelFor(services, step, storeInCache, attempt) : undefined;
  return runRowStep(step, row, { panel, threads, signal });
}

/** Embeds each row's `input`, in batches: for an `embed` step, or for one side of a join's shortlist. */
export async function embedStepOnRows(
  { models, settings }: Services,
  step: EmbeddingChoice & { input?: string },
  rows: RowInput[],
  { signal, deadline }: Attempt,
): Promise<StepOutcome[]> {
  const name = step.model || settings.embeddingModel;
  const found = name && models.embedder(name, signal);
  if (!found) {
    const { code, message } = embeddingNotConfigured(name);
    return rows.map(() => failedOutcome(code, message));
  }
  const embedder: Embedder = {
    ...found,
    embed: (request) => found.embed({ ...request, timeoutMs: timeFor(request, deadline) }),
  };
  return embedRows(step, rows, embedder);
}
