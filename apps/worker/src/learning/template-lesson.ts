import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { type Lesson, LIMITS, withKnowledge } from '@sheaf/contract';
import type { Draft } from '@sheaf/extract';
import { HostBusy } from '../bulk/host-slot.ts';
import { type Desk, inTurn, lessonAt } from './desk.ts';
import {
  type Answered,
  answerDraft,
  askModel,
  draftWith,
  gaveAnswer,
  isCheckDue,
  type Pupil,
  study,
  unchecked,
} from './pupil.ts';

// Short beside any model call, and little work for Redis.
const POLL_MS = 100;
// A page waits in place, since one that is put back is fetched again. Past this it gives its lane to other work.
const LONGEST_WAIT_MS = 30_000;
// It keeps most of its time for a model call of its own.
const SHARE_OF_TIME_TO_WAIT = 0.25;
// A model that has failed this often in a row, or a template that keeps changing, is not worth waiting for.
const MOST_FAILURES = 2;
const MOST_DRIFTS = 5;
// A rare field may be learned late, from answers that are needed anyway. One that is not by now never will be.
const MOST_STUDIED = 15;

const NEW_LAYOUT = 'This layout is new, by drift or as another template, so selectors are being learned for it.';

const isWorthWaiting = ({ failures, drifts }: Lesson) => failures < MOST_FAILURES && drifts < MOST_DRIFTS;

/** Learns from the model's answer for this page. With `isCheck`, the model answers the learned fields too. */
async function teach(pupil: Pupil, desk: Desk, holder: string, lesson: Lesson, draft: Draft, isCheck: boolean) {
  const { lessons } = pupil.services.store;
  const { course, number } = desk;
  const answered = isCheck
    ? { result: await askModel(pupil, lesson), drift: draft.screening?.drift ?? [] }
    : await answerDraft(pupil, draft);
  const { result } = answered;
  if (!gaveAnswer(result)) {
    await lessons.write(course, number, holder, { ...lesson, failures: lesson.failures + 1 });
    return isCheck ? unchecked(draft, result) : answered;
  }
  if (number > 0 && !lesson.studied) result.extraction.warnings.push({ path: '', message: NEW_LAYOUT });
  const earlier = await lessons.examples(course, number);
  const { lesson: next, drift, example } = await study(pupil, lesson, result, earlier);
  // The same page under two addresses would confirm whatever was learned from it.
  const isRepeat =
    !drift.length && lesson.isOpen && earlier.some(({ values }) => isDeepStrictEqual(values, example.values));
  if (isRepeat) {
    await lessons.write(course, number, holder, { ...lesson, failures: lesson.failures + 1 });
    return { result, drift };
  }
  const added = example.html.length <= LIMITS.learnPageCharacters ? [example] : [];
  const examples = [...(drift.length ? [] : earlier), ...added].slice(-LIMITS.learnExamples);
  const isWritten = await lessons.write(course, number, holder, next, examples);
  const hasGrown = Object.keys(next.selectors).some((name) => !Object.hasOwn(lesson.selectors, name));
  const isNews = !next.isOpen && Object.keys(next.selectors).length > 0 && (hasGrown || lesson.isOpen);
  return { result, drift, confirmed: isWritten && isNews ? next : undefined };
}

interface Terms {
  mayWait: boolean;
  /** The model has disagreed with the saved extractor, and so with the lesson that it was saved from. */
  isFaulted: boolean;
}

/** Answers a page by what is known of its template, and learns more from it when it must ask the model. */
export async function answerByTemplate(pupil: Pupil, desk: Desk, { mayWait, isFaulted }: Terms): Promise<Answered> {
  const { services, attempt, format } = pupil;
  const patience = Date.now() + Math.min(LONGEST_WAIT_MS, (attempt.deadline - Date.now()) * SHARE_OF_TIME_TO_WAIT);
  let known: { lesson: Lesson; draft: Draft } | undefined;
  let isSpotCheck: boolean | undefined;
  for (;;) {
    const lesson = await lessonAt(pupil, desk);
    const isUnchanged = known && isDeepStrictEqual(known.lesson.learned, lesson.learned);
    const draft = known && isUnchanged ? known.draft : await draftWith(pupil, lesson);
    known = { lesson, draft };
    const isSuspect =
      isFaulted && !lesson.isOpen && isDeepStrictEqual(withKnowledge(format, lesson).selectors, format.selectors);
    const isDoubted = isSuspect || draft.screening?.isSure === false;
    if (draft.screening && !isDoubted && !lesson.isOpen)
      isSpotCheck ??= isCheckDue(await services.store.lessons.countUse(desk.course, desk.number), format);
    const isCheck = isDoubted || Boolean(isSpotCheck);
    const mustLearn = isCheck || (lesson.isOpen && draft.needsModel);
    if (!mustLearn && !(draft.needsModel && lesson.studied < MOST_STUDIED)) return answerDraft(pupil, draft);

    const taught = await inTurn(pupil, desk, async (holder) =>
      isDeepStrictEqual(await lessonAt(pupil, desk), lesson)
        ? teach(pupil, desk, holder, lesson, draft, isCheck)
        : 'outdated',
    );
    if (taught === 'outdated') continue;
    // Selectors that pass the check are saved again, which clears the fault.
    const isCleared = isSuspect && taught && !taught.drift.length && gaveAnswer(taught.result);
    if (taught) return { ...taught, isSpotCheck, ...(isCleared && { confirmed: await lessonAt(pupil, desk) }) };
    if (!mustLearn || !mayWait || !isWorthWaiting(lesson))
      return answerDraft(pupil, isSuspect ? await draftWith(pupil) : draft);
    if (Date.now() > patience) throw new HostBusy(POLL_MS);
    attempt.stage = 'waiting for the selectors to be learned';
    await sleep(POLL_MS, undefined, { signal: attempt.signal });
  }
}
