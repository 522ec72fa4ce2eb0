import { type JsonOptions, LIMITS, type LoadedPage, type Problem } from '@sheaf/contract';
import type { Draft, ExtractionResult } from '@sheaf/extract';
import type { PageJob } from '../pipeline/complete-draft.ts';
import { courseOf, deskFor } from './desk.ts';
import { type Answered, answerDraft, isCheckDue, type Pupil } from './pupil.ts';
import { checkSaved, isFaultedVersion, keep } from './saved.ts';
import { answerByTemplate } from './template-lesson.ts';

const TOO_MANY = `This page was not learned from: at most ${LIMITS.learnTemplates} templates are.`;

/** Why `learn` can do nothing here, if that is so. */
export function whyNoLearning({ subject }: PageJob, format: JsonOptions, hasModel: boolean): string | undefined {
  if (!subject.learnsIn) return 'outside a batch or crawl. Use POST /v2/extractors/:name/learn';
  if (!format.schema) return 'without a schema';
  if ((format.strategy ?? 'auto') !== 'auto') return `with strategy "${format.strategy}"`;
  return hasModel ? undefined : 'without a model (see SHEAF_MODEL)';
}

function warn({ extraction }: ExtractionResult, problems: Problem[]): void {
  const isNew = ({ path, message }: Problem) =>
    !extraction.warnings.some((known) => known.path === path && known.message === message);
  extraction.warnings = [...problems.filter(isNew), ...extraction.warnings];
}

async function answerWithModel(pupil: Pupil, draft: Draft, template: number[], uses: number): Promise<Answered> {
  const { format, subject } = pupil;
  const { screening } = draft;
  const job = format.learn ? subject.learnsIn : undefined;
  const owner = job ? { job } : format.extractor !== undefined && { extractor: format.extractor };
  // Once the model has faulted the saved selectors, values that look right prove nothing.
  const isFaulted = screening !== undefined && (await isFaultedVersion(pupil));
  const fits = screening && !isFaulted && !screening.drift.length && (screening.isSameLayout || !job);
  if (fits && !(job && draft.needsModel)) {
    const isSpotCheck = uses > 0 && isCheckDue(uses, format);
    if (!isSpotCheck && screening.isSure) return answerDraft(pupil, draft);
    return { ...(await checkSaved(pupil, draft)), isSpotCheck };
  }
  if (!owner || (!screening && !draft.needsModel)) return answerDraft(pupil, draft);
  const desk = await deskFor(pupil, courseOf(pupil, owner, format), template);
  const answered = await (desk
    ? answerByTemplate(pupil, desk, { mayWait: job !== undefined, isFaulted })
    : answerDraft(pupil, draft));
  if (!desk) warn(answered.result, [{ path: '', message: TOO_MANY }]);
  const isRelearned = Object.values(answered.result.extraction.evidence).some(({ method }) => method === 'learned');
  return answered.drift.length || isRelearned ? answered : { ...answered, drift: screening?.drift ?? [] };
}

/** Finishes a draft with all that learning adds: lessons, spot checks, drift reports and new versions. Learning needs the `page`. */
export async function finishDraft(job: PageJob, draft: Draft, format: JsonOptions, page?: LoadedPage) {
  const { extractors } = job.services.store;
  const { tenant } = job.attempt;
  const { schema, extractor } = format;
  const uses = extractor !== undefined && draft.screening ? await extractors.countPage(tenant, extractor) : 0;
  const { template } = draft;
  // An error page says nothing about a site's layout.
  const isSound = page !== undefined && page.statusCode < 400;
  const pupil = schema && template && isSound && { ...job, page, format: { ...format, schema } };
  const answered = await (pupil
    ? answerWithModel(pupil, draft, template, uses)
    : answerDraft({ ...job, format }, draft));
  const { result, drift, confirmed, isFree, isSpotCheck } = answered;
  warn(result, drift);
  if (isFree && pupil) result.extraction.usage = { ...result.extraction.usage, modelCallsSaved: 1 };
  if (extractor === undefined) return answered;

  const version = pupil && confirmed ? await keep(pupil, extractor, confirmed) : undefined;
  if (version)
    warn(result, [{ path: '', message: `The selectors were learned anew, and saved as version ${version}.` }]);
  if (isSound && (drift.length || isSpotCheck || version))
    await extractors.noteHealth(tenant, extractor, { drift, isSpotCheck, isRelearned: Boolean(version) });
  return answered;
}
