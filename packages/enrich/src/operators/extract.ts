import { type EnrichStepOf, readField } from '@sheaf/contract';
import { completeWithModel, type Panel } from '@sheaf/extract/model';
import { textIn } from '../rows.ts';
import type { RowInput, StepOutcome, ThreadWork } from '../types.ts';

export async function extract(
  step: EnrichStepOf<'extract'>,
  row: RowInput,
  panel: Panel | undefined,
  threads: ThreadWork,
): Promise<StepOutcome> {
  const text = textIn(row, step.input);
  if (typeof text !== 'string') return text;
  const address = readField(row.values, 'url');
  // Links resolve against it. Its parsed form has no line break or angle bracket.
  const url = typeof address === 'string' && URL.canParse(address) ? new URL(address).href : '';
  const draft = await threads.draftRow({ step, text, url, hasModel: panel !== undefined });
  const { requireEvidence = true } = step;
  const { json, extraction } = panel
    ? await completeWithModel(draft, { ...panel, requireEvidence, review: threads.reviewAnswer })
    : draft.result;
  const { error, evidence, warnings, usage } = extraction;
  const notes = warnings.map(({ path, message }) => (path ? `${path}: ${message}` : message));
  return { value: json, ...(error ? { error } : { evidence }), ...(notes.length > 0 && { notes }), usage };
}
