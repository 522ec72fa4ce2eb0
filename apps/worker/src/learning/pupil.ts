import {
  DEFAULT_SPOT_CHECK_RATE,
  type Example,
  type JsonOptions,
  type Knowledge,
  type Lesson,
  type LoadedPage,
  type Problem,
  withKnowledge,
} from '@sheaf/contract';
import type { Draft, ExtractionResult, Study } from '@sheaf/extract';
import { completeDraft, type PageJob } from '../pipeline/complete-draft.ts';

/** A page that may be learned from, or answered by what has been learned. */
export interface Pupil extends PageJob {
  page: LoadedPage;
  format: JsonOptions & Pick<Study, 'schema'>;
}

export interface Answered {
  result: ExtractionResult;
  drift: Problem[];
  /** Whether learned selectors answered with no model. */
  isFree?: boolean;
  isSpotCheck?: boolean;
  /** What this page has just confirmed, and is worth keeping. */
  confirmed?: Knowledge;
}

/** Spreads spot checks evenly: true for `spotCheckRate` of all counts. */
export const isCheckDue = (count: number, { spotCheckRate: rate = DEFAULT_SPOT_CHECK_RATE }: JsonOptions): boolean =>
  Math.floor(count * rate) > Math.floor((count - 1) * rate);

export const gaveAnswer = ({ extraction: { ok, error, usage, evidence } }: ExtractionResult): boolean =>
  // A model that fails leaves a result that is sound but has only the page's own values.
  (ok || error?.code === 'NOT_ENOUGH_INFORMATION') &&
  (usage.outputTokens > 0 || Object.values(evidence).some(({ method }) => method === 'model'));

export function draftWith(pupil: Pupil, knowledge?: Knowledge, leftToModel?: string[]): Promise<Draft> {
  const { services, subject, attempt, page } = pupil;
  const format = withKnowledge(pupil.format, knowledge);
  const { options, sourceUrl } = subject;
  return services.threads.run('redraft', { page, options, sourceUrl, format, leftToModel }, attempt.signal);
}

export async function answerDraft(pupil: PageJob & { format: JsonOptions }, draft: Draft): Promise<Answered> {
  const result = await completeDraft(pupil, draft, pupil.format);
  return { result, drift: draft.screening?.drift ?? [], isFree: Boolean(draft.screening) && !draft.needsModel };
}

/** Has the model answer the fields that `knowledge` would have answered, and any that the page leaves open. */
export async function askModel(pupil: Pupil, { selectors }: Knowledge): Promise<ExtractionResult> {
  const draft = await draftWith(pupil, undefined, Object.keys(selectors));
  // With nothing to fall back on, a model that fails cannot be taken for one that found no value.
  const result = { json: null, extraction: { ...draft.result.extraction, ok: false } };
  return completeDraft(pupil, draft.needsModel ? { ...draft, result } : draft, pupil.format);
}

export function study(
  { services, subject, attempt, page, format }: Pupil,
  lesson: Lesson,
  answer: ExtractionResult,
  examples: Example[],
) {
  attempt.stage = 'learning the selectors';
  const input = { page, options: subject.options, schema: format.schema, lesson, answer, examples };
  return services.threads.run('studyPage', input, attempt.signal);
}

/** The draft's own result, for when the model that was to check it has failed. */
export function unchecked(draft: Draft, failed: ExtractionResult): Answered {
  const { json, extraction } = draft.result;
  const warning = { path: '', message: 'The model gave no answer, so the learned values were not checked by it.' };
  const warnings = [...extraction.warnings, warning];
  const result = { json, extraction: { ...extraction, warnings, usage: failed.extraction.usage } };
  return { result, drift: draft.screening?.drift ?? [] };
}
