import type { JsonOptions } from '@sheaf/contract';
import type { Draft, ExtractionResult } from '@sheaf/extract';
import { completeWithModel } from '@sheaf/extract/model';
import type { Attempt, Services } from '../services.ts';
import { panelFor } from './model-panel.ts';
import type { Subject } from './read.ts';

/** One try at one page. */
export interface PageJob {
  services: Services;
  subject: Subject;
  attempt: Attempt;
}

/** Asks the model for what the draft lacks, if it lacks anything. */
export async function completeDraft(
  { services, subject, attempt }: PageJob,
  draft: Draft,
  format: JsonOptions,
): Promise<ExtractionResult> {
  const panel = draft.needsModel && panelFor(services, format, subject.options.storeInCache, attempt);
  if (!panel) return draft.result;
  attempt.stage = 'waiting for the model';
  return completeWithModel(draft, {
    ...panel,
    requireEvidence: format.requireEvidence,
    review: (review) => services.threads.run('reviewAnswer', review, attempt.signal),
  });
}
