import {
  canUseModel,
  findFormat,
  type JsonOptions,
  type Model,
  modelSetUpOf,
  type ScrapeOptions,
} from '@sheaf/contract';
import type { Draft } from '@sheaf/extract';
import { completeWithModel } from '@sheaf/extract/model';
import type { Attempt, Services } from '../services.ts';

// The model is stopped this long before the deadline, so that the other formats still reach the caller.
const ANSWER_RESERVE_MS = 300;

export function hasModel({ settings }: Services, options: ScrapeOptions): boolean {
  const json = findFormat(options, 'json');
  return json !== undefined && canUseModel(modelSetUpOf(settings), json);
}

const withinDeadline = (model: Model, deadline: number): Model => ({
  complete(request) {
    const left = Math.max(1, deadline - ANSWER_RESERVE_MS - Date.now());
    return model.complete({ ...request, timeoutMs: Math.min(request.timeoutMs ?? left, left) });
  },
});

/** Asks the model for what the page left open. The wait is here, so that it holds no thread. */
export async function finishExtraction(
  { models, threads }: Services,
  draft: Draft,
  json: JsonOptions,
  attempt: Attempt,
) {
  if (!draft.needsModel) return draft.result;
  attempt.stage = 'waiting for the model';
  return completeWithModel(draft, {
    model: withinDeadline(models.get(json.model, attempt.signal), attempt.deadline),
    review: (review) => threads.run('reviewAnswer', review, attempt.signal),
  });
}
