import { isRecord, type JsonOptions, type LearnedField, type Lesson, type Selectors } from '@sheaf/contract';
import { type Page, readMetadata } from '@sheaf/page';
import { type CompiledSchema, compileSchema } from '../../schema/compile.ts';
import { planOf } from '../../selectors/plan.ts';
import { readSelectors } from '../../selectors/read.ts';
import type { ExtractionResult } from '../../types.ts';
import { childOf } from '../../values.ts';
import { learnSelectors } from '../index.ts';
import { fieldNames, groundedValues, type PageExample } from './examples.ts';
import { isWithin, pathOfField } from './screen.ts';
import { fieldOf, isAbsent, profileOf } from './traits.ts';

/** One example cannot tell what varies from what stays. */
const LEAST_EXAMPLES = 2;
/** Other pages wait for at most this many answers. What is not learned by then is left with the model. */
const PAGES_TO_WAIT_FOR = 5;

export interface Study {
  schema: NonNullable<JsonOptions['schema']>;
  lesson: Lesson;
  /** The model's answer for a page that the lesson was not learned from. */
  answer: ExtractionResult;
}

const plain = (text: string) => text.normalize('NFKC').replace(/\s+/g, ' ').trim().toLowerCase();

function agrees(one: unknown, other: unknown): boolean {
  if (isAbsent(one) || isAbsent(other)) return isAbsent(one) && isAbsent(other);
  if (typeof one === 'string' && typeof other === 'string') return plain(one) === plain(other);
  if (Array.isArray(one) && Array.isArray(other))
    return one.length === other.length && one.every((item, index) => agrees(item, other[index]));
  if (!isRecord(one) || !isRecord(other)) return one === other;
  return Object.keys({ ...one, ...other }).every((key) => agrees(childOf(one, key), childOf(other, key)));
}

function read(selectors: Selectors, page: Page, { shape }: CompiledSchema): unknown {
  if (!Object.keys(selectors).length) return undefined;
  const context = {
    markdown: '',
    sourceUrl: '',
    fetchedAt: '',
    language: readMetadata(page).language,
    hasModel: false,
  };
  return readSelectors(planOf(selectors, shape), page, context).value;
}

/** Holds a lesson's selectors to a model's answer, and adds those from `examples` that the answer bears out. */
export function studyAnswer({ schema, lesson, answer }: Study, page: Page, examples: PageExample[]) {
  const compiled = compileSchema(schema);
  const { values, ungrounded } = groundedValues(schema, answer);
  const evidence = Object.entries(answer.extraction.evidence);
  const isStated = (name: string) =>
    evidence.some(
      ([path, { method, grounded }]) =>
        grounded && method !== 'model' && method !== 'learned' && isWithin(path, pathOfField(compiled, name)),
    );
  const kept = new Map<string, [Selectors[string], LearnedField]>();
  const drifted: string[] = [];

  const current = read(lesson.selectors, page, compiled);
  for (const [name, rule] of Object.entries(lesson.selectors)) {
    const wanted = fieldOf(values, name);
    // A value that the model made up says nothing about the selector.
    const seen = ungrounded.includes(name) ? [] : [wanted];
    if (seen.length && !agrees(fieldOf(current, name), wanted)) drifted.push(name);
    else kept.set(name, [rule, profileOf(rule, seen, lesson.learned.fields[name])]);
  }
  const wasAbsent = lesson.learned.absent ?? [];
  // Examples from before a change would teach the old selectors again.
  const earlier = drifted.length ? [] : examples;
  const valuesOf = (name: string) => [...earlier, { values }].map((example) => fieldOf(example.values, name));
  const unlearned = () =>
    fieldNames(compiled).filter((name) => !kept.has(name) && !ungrounded.includes(name) && !isStated(name));

  const wanted = unlearned();
  if (wanted.length && earlier.length >= LEAST_EXAMPLES) {
    const { selectors, fields } = learnSelectors(schema, earlier);
    const found = read(selectors, page, compiled);
    for (const name of wanted) {
      if (!Object.hasOwn(selectors, name)) continue;
      const [rule, report] = [selectors[name], fields[name]];
      const fitsAll = !report || report.reproduced >= report.examples;
      if (rule && fitsAll && agrees(fieldOf(found, name), fieldOf(values, name)))
        kept.set(name, [rule, profileOf(rule, valuesOf(name))]);
    }
  }

  const studied = drifted.length ? 1 : lesson.studied + 1;
  const left = unlearned();
  const isLongEnough = studied >= PAGES_TO_WAIT_FOR;
  const absent = left.filter(
    (name) =>
      valuesOf(name).every(isAbsent) && (studied === PAGES_TO_WAIT_FOR || wasAbsent.includes(name)) && kept.size > 0,
  );
  const next: Lesson = {
    selectors: Object.fromEntries([...kept].map(([name, [rule]]) => [name, rule])),
    learned: {
      templates: lesson.learned.templates,
      fields: Object.fromEntries([...kept].map(([name, [, field]]) => [name, field])),
      absent,
    },
    studied,
    isOpen: !isLongEnough && left.length > absent.length,
    drifts: lesson.drifts + Math.sign(drifted.length),
    failures: 0,
  };
  const message = 'drift: the learned selector and the model disagree, so the model was followed';
  return { lesson: next, values, drift: drifted.map((name) => ({ path: pathOfField(compiled, name), message })) };
}
