import { isRecord, pointerKeys } from '@sheaf/contract';
import type { Page } from '@sheaf/page';
import { locateQuotes } from '../evidence/locate.ts';
import type { CompiledSchema } from '../schema/compile.ts';
import type { Findings, PageContext } from '../types.ts';
import { childOf } from '../values.ts';
import { describeField } from './fields/index.ts';
import { Filler } from './fill/filler.ts';
import { sourcesOf } from './page-sources.ts';

const CUT_SHORT = "Some values were left out, because the schema or the page's data repeats itself too much.";

/** Nobody pointed at these values, so an optional one that breaks the schema must not cost the whole result. */
function withoutMisfits(found: Findings, schema: CompiledSchema): Findings {
  const { value } = found;
  if (!isRecord(value)) return found;
  const required = schema.shape.objectWith(Object.keys(value))?.required;
  const misfits = new Map<string | undefined, Findings['warnings'][number]>();
  for (const { path, message, kind } of schema.violations(value)) {
    const keys = pointerKeys(path);
    const [name = ''] = keys;
    if (required?.has(name) || !Object.hasOwn(value, name)) continue;
    const isNullable = kind === 'missing' && keys.reduce(shapeAt, schema.shape).as('null');
    if (!isNullable) misfits.set(name, { path, message: `${message}, so ${JSON.stringify(name)} was left out` });
  }
  if (!misfits.size) return found;
  return {
    value: Object.fromEntries(Object.entries(value).filter(([name]) => !misfits.has(name))),
    evidence: found.evidence,
    warnings: [...found.warnings, ...misfits.values()],
  };
}

const shapeAt = (shape: CompiledSchema['shape'], key: string) =>
  shape.as('array')?.item() ?? (shape.as('object') ?? shape).property(key);

/** Fills a schema from what the page states, leaving the `skipped` fields of its root alone. */
export function readPageSources(page: Page, schema: CompiledSchema, context: PageContext, skipped: string[]): Findings {
  const { shape } = schema;
  const object = shape.as('object');
  const nothing: Findings = { value: undefined, evidence: {}, warnings: [] };
  const isOpen = object ? object.names.some((name) => !skipped.includes(name)) : shape.as('array') && !skipped.length;
  if (!isOpen) return nothing;
  const filler = new Filler(sourcesOf(page, context));
  const found = (object ? filler.subject(object, '', skipped) : filler.field(describeField('', shape), '')) ?? nothing;
  locateQuotes(Object.values(found.evidence), context.markdown);
  const unexplained = filler.refusals.filter(
    ({ path }) => pointerKeys(path).reduce(childOf, found.value) === undefined,
  );
  // One reason for each missing value is enough, and the first comes from the surest source.
  const reasons = new Map(unexplained.reverse().map((refusal) => [refusal.path, refusal]));
  const warnings = [
    ...found.warnings,
    ...reasons.values(),
    ...(filler.isCutShort ? [{ path: '', message: CUT_SHORT }] : []),
  ];
  return withoutMisfits({ ...found, warnings }, schema);
}
