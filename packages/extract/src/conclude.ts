import { type Evidence, type Extraction, isRecord, type Problem, SheafError } from '@sheaf/contract';
import { type CompiledSchema, compileSchema, type Violation } from './schema/compile.ts';
import type { Shape } from './schema/shape.ts';
import type { ExtractionResult, Findings, PageContext } from './types.ts';
import { isEmpty, leaves } from './values.ts';

/** Enough to show the trouble in one sentence; `errors` has them all. */
const NAMED_IN_MESSAGE = 3;

export const sentenceOf = ({ path, message }: Problem): string => `${path || 'the value'} ${message}`;

/** A required field that may be null is the schema's own way to say "not on the page". */
function withNulls(value: unknown, shape: Shape): unknown {
  if (Array.isArray(value)) {
    const list = shape.as('array');
    return list ? value.map((item, index) => withNulls(item, list.item(index))) : value;
  }
  const object = isRecord(value) && shape.objectWith(Object.keys(value));
  if (!object) return value;
  const absent = [...object.required].filter((name) => !Object.hasOwn(value, name) && object.property(name).as('null'));
  return Object.fromEntries([
    ...Object.entries(value).map(([name, child]) => [name, withNulls(child, object.property(name))]),
    ...absent.map((name) => [name, null]),
  ]);
}

function errorOf(violations: Violation[], warnings: Problem[]): Extraction['error'] {
  const reasons = new Map(warnings.map(({ path, message }) => [path, message]));
  if (!violations.length) {
    const [first] = warnings;
    const reason = first ? ` ${first.path ? `${first.path}: ${first.message}.` : first.message}` : '';
    return { code: 'NOT_ENOUGH_INFORMATION', message: `None of the fields was found on the page.${reason}` };
  }
  const named = violations.slice(0, NAMED_IN_MESSAGE).map((violation) => {
    const reason = violation.kind !== 'wrong' && reasons.get(violation.path);
    return sentenceOf(violation) + (reason ? ` (${reason})` : '');
  });
  const more = violations.length > named.length ? `; and ${violations.length - named.length} more` : '';
  const list = `${named.join('; ')}${more}.`;
  return violations.every(({ kind }) => kind !== 'wrong')
    ? { code: 'NOT_ENOUGH_INFORMATION', message: `Not everything that the schema requires was found: ${list}` }
    : { code: 'SCHEMA_MISMATCH', message: `What was found does not fit the schema: ${list}` };
}

type Checks = Record<string, unknown>;

/** Compiles the second schema, so that a fault in it is not taken for one in the first. */
export function compileChecks(checks: Checks): CompiledSchema {
  try {
    return compileSchema(checks);
  } catch (error) {
    throw error instanceof SheafError ? new SheafError(error.code, `In \`checks\`: ${error.message}`, error) : error;
  }
}

const failedChecks = (value: unknown, checks: Checks): Problem[] =>
  compileChecks(checks)
    .violations(value)
    .map(({ path, message }) => ({ path, message: `fails a check: it ${message}` }));

/** The one place where findings become `json`: valid as a whole, or null. */
export function conclude(
  { value: found, evidence: known, warnings }: Findings,
  schema: CompiledSchema,
  { sourceUrl, fetchedAt, language, checks }: PageContext & { checks?: Checks },
  method: Evidence['method'],
): ExtractionResult {
  const isNothing = isEmpty(found) && !Array.isArray(found);
  const value = withNulls(found ?? (schema.shape.as('object') && {}), schema.shape);
  const violations = value === undefined ? [] : schema.violations(value);
  const ok = !isNothing && !violations.length;
  const evidence: Record<string, Evidence> = {};
  if (!isNothing)
    for (const [path] of leaves(value)) evidence[path] = known[path] ?? { method, quote: '', grounded: false };
  return {
    json: ok ? value : null,
    extraction: {
      ok,
      ...(!ok && { error: errorOf(violations, warnings) }),
      errors: violations.map(({ path, message }) => ({ path, message })),
      warnings: checks && !isNothing ? [...warnings, ...failedChecks(value, checks)] : warnings,
      ...(!ok && !isNothing && { partial: value }),
      evidence,
      usage: { modelCalls: 0, inputTokens: 0, cachedTokens: 0, outputTokens: 0, cost: 0 },
      sourceUrl,
      fetchedAt,
      language: language ?? null,
      schemaHash: schema.hash,
    },
  };
}
