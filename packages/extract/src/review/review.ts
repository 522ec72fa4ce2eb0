import { isRecord, type Problem, pointerStep } from '@sheaf/contract';
import { conclude, sentenceOf } from '../conclude.ts';
import { wrapperKey } from '../model/strict-schema.ts';
import { compileSchema, type Violation } from '../schema/compile.ts';
import type { Shape } from '../schema/shape.ts';
import type { Findings, Review, Verdict } from '../types.ts';
import { childOf, isEmpty, leaves } from '../values.ts';
import { dropUngrounded } from './drop-ungrounded.ts';
import { Grounder } from './grounding.ts';
import { joinParts } from './join-parts.ts';
import { parseAnswer } from './parse-answer.ts';

/** More would bury the point; the same mistake usually repeats in every row. */
const ERRORS_IN_REPAIR = 20;

function unwrap(answer: unknown, shape: Shape): unknown {
  const key = wrapperKey(shape);
  if (!key || !isRecord(answer)) return answer;
  const values = Object.values(answer);
  if (Object.hasOwn(answer, key)) return answer[key];
  return values.length === 1 && !shape.as('object') ? values[0] : answer;
}

/** Null is how a model says that the page lacks a value. Those are left out, and their paths noted in `lacking`. */
function withoutNulls(value: unknown, path: string, lacking: Set<string>): unknown {
  if (Array.isArray(value)) {
    const items: unknown[] = [];
    for (const item of value) {
      const kept = withoutNulls(item, `${path}/${items.length}`, lacking);
      // A null among plain values holds a place, as in a table's row; the validator judges it.
      if (kept !== undefined || !isRecord(item)) items.push(kept ?? null);
    }
    return items;
  }
  if (isRecord(value)) {
    const entries = Object.entries(value).map(([key, child]) => [
      key,
      withoutNulls(child, path + pointerStep(key), lacking),
    ]);
    const kept = entries.filter(([, child]) => child !== undefined);
    if (kept.length || !entries.length) return Object.fromEntries(kept);
  } else if (value !== null && (typeof value !== 'number' || Number.isFinite(value))) return value;
  lacking.add(path);
  return undefined;
}

function merge(settled: unknown, answer: unknown): unknown {
  if (!isRecord(settled) || !isRecord(answer)) return isEmpty(settled) && answer !== undefined ? answer : settled;
  const keys = new Set([...Object.keys(settled), ...Object.keys(answer)]);
  return Object.fromEntries([...keys].map((key) => [key, merge(childOf(settled, key), childOf(answer, key))]));
}

/** The evidence for each value, and a warning for each that has none. */
function ground(value: unknown, settled: Findings, grounder: Grounder): Findings {
  const settledPaths = new Set([...leaves(settled.value)].map(([path]) => path));
  const findings: Findings = { value, evidence: {}, warnings: [] };
  for (const [path, leaf] of leaves(value)) {
    if (leaf === null) continue;
    const evidence = (settledPaths.has(path) && settled.evidence[path]) || grounder.evidenceFor(leaf, path);
    findings.evidence[path] = evidence;
    if (evidence.method === 'model' && !evidence.grounded)
      findings.warnings.push({ path, message: 'the model gave this value, but it was not found on the page' });
  }
  return findings;
}

function repairFor(errors: Problem[], shape: Shape): string {
  const key = wrapperKey(shape);
  const lines = errors
    .slice(0, ERRORS_IN_REPAIR)
    .map(({ path, message }) => `- ${sentenceOf({ path: key ? `/${key}${path}` : path, message })}`);
  return `Your answer does not fit the schema:\n${lines.join('\n')}\nReply with the corrected JSON alone. Use null for what the page does not give.`;
}

/** Judges a model's answer: merged with what the page settled, validated against the caller's own schema, grounded. */
export function reviewAnswer(review: Review): Verdict {
  const { context, settled } = review;
  const schema = compileSchema(review.schema);
  const parsed = review.answers.map(parseAnswer);
  const isUnreadable = (one: unknown) => one === undefined || (schema.shape.isAnything && typeof one !== 'object');
  if (parsed.some(isUnreadable)) {
    const { extraction } = conclude(settled, schema, context, 'selector');
    const error = { code: 'INVALID_JSON', message: "The model's reply is not a JSON object or array." } as const;
    const result = { json: null, extraction: { ...extraction, ok: false, error } };
    return { result, repair: 'That was not valid JSON. Reply with the JSON object alone.' };
  }

  const lacking = new Set<string>();
  const answers = parsed.map((one) => withoutNulls(unwrap(one, schema.shape), '', lacking));
  const grounder = new Grounder(context);
  const conflicts: Problem[] = [];
  const isOnPage = (value: unknown, path: string) => grounder.evidenceFor(value, path).grounded;
  const answer = joinParts(answers, schema.shape, { isOnPage, warnings: conflicts });
  const grounded = ground(merge(settled.value, answer), settled, grounder);
  const found = review.requireEvidence ? dropUngrounded(grounded) : grounded;
  const warnings = [...settled.warnings, ...conflicts, ...found.warnings];
  const result = conclude({ ...found, warnings }, schema, context, 'model');
  const { ok, partial = {} } = result.extraction;
  // To insist on a value that the model has said is not there would invite it to invent one.
  const isDeclined = ({ kind, path }: Violation) =>
    kind === 'tooFew' || (kind === 'missing' && (review.isPart || lacking.has(path)));
  const mendable = ok || lacking.has('') ? [] : schema.violations(partial).filter((one) => !isDeclined(one));
  return { result, ...(mendable.length > 0 && { repair: repairFor(mendable, schema.shape) }) };
}
