import type { Draft, ExtractionResult, Review, Verdict } from '../types.ts';
import type { ModelError } from './ask.ts';
import { consult, type Panel } from './consult.ts';
import { askInParts } from './parts.ts';

interface Means extends Panel {
  /** Runs `reviewAnswer` where a deadline can end it. */
  review(review: Review): Promise<Verdict>;
  requireEvidence?: boolean;
}

const failed = ({ extraction }: ExtractionResult, error: ModelError | undefined): ExtractionResult => ({
  json: null,
  extraction: { ...extraction, ok: false, error },
});

/** Asks the models for what the draft lacks. */
export async function completeWithModel(
  draft: Draft,
  { review, requireEvidence, ...panel }: Means,
): Promise<ExtractionResult> {
  if (!draft.question) return draft.result;
  const { request: framing, brief } = draft.question;
  const { markdown } = brief.context;
  // Whether an answer needs repair does not depend on the page, so the page need not cross to the thread for it.
  const unseen = { ...brief, context: { ...brief.context, markdown: '' } };
  const check = async (answer: string, isPart: boolean) =>
    (await review({ ...unseen, answers: [answer], isPart })).repair;

  const { value, error, usage, notes } = await consult(panel, {
    framing,
    markdown,
    criteria: brief.schema,
    gather: (model) => askInParts(model, framing, markdown, check),
    async judge(answers) {
      const { result } = await review({ ...brief, answers, requireEvidence });
      return { value: result, error: result.extraction.error };
    },
  });

  const keepsDraft = error && draft.result.extraction.ok;
  if (keepsDraft) notes.push(`Only the values that were found without a model are given. ${error.message}`);
  const { json, extraction } = keepsDraft ? draft.result : (value ?? failed(draft.result, error));
  const warnings = [...extraction.warnings, ...notes.map((message) => ({ path: '', message }))];
  return { json, extraction: { ...extraction, warnings, usage } };
}
