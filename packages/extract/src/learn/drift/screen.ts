import { isRecord, type JsonOptions, learnedFields, pointerStep } from '@sheaf/contract';
import type { Page } from '@sheaf/page';
import type { CompiledSchema } from '../../schema/compile.ts';
import type { Findings, Screening } from '../../types.ts';
import { isSameTemplate, templateOf } from '../template.ts';
import { fieldOf, isAbsent, whyUnlike } from './traits.ts';

const OTHER_LAYOUT = 'The layout of this page differs from those that the selectors were learned from.';

export const isWithin = (path: string, root: string): boolean => `${path}/`.startsWith(`${root}/`);

export const pathOfField = ({ shape }: CompiledSchema, name: string): string =>
  shape.as('object') ? pointerStep(name) : '';

const countsPlaces = (rule: unknown) => /:(?:nth|first|last)-/.test(JSON.stringify(rule));

/** Marks what learned selectors found as learned, and takes out the values that look like drift. */
export function screenLearned(
  found: Findings,
  page: Page,
  options: JsonOptions,
  schema: CompiledSchema,
): { findings: Findings; screening?: Screening } {
  const fields = learnedFields(options).map(([name, field]) => {
    const value = fieldOf(found.value, name);
    return { name, field, value, path: pathOfField(schema, name), isMissing: isAbsent(value) };
  });
  if (!fields.length) return { findings: found };
  const template = templateOf(page);
  const isSameLayout = Boolean(options.learned?.templates.some((known) => isSameTemplate(known, template)));
  const violations = schema.violations(found.value ?? {});
  const required = schema.shape.as('object')?.required;
  const expected = fields.filter(({ field }) => field.present === field.pages);
  const missed = expected.filter(({ isMissing }) => isMissing);
  // One value that every example had may still be optional. Most of them at once are not.
  const isMostlyGone = missed.length > 1 && missed.length * 2 > expected.length;

  const doubts = new Map<string, string>();
  for (const entry of fields) {
    const { name, field, value, path, isMissing } = entry;
    const isNeeded = required?.has(name) && violations.some((one) => one.path === path);
    const wrong = violations.find((one) => one.kind === 'wrong' && isWithin(one.path, path));
    const isUnreadable = found.warnings.some((one) => one.path === path && one.message.startsWith('"'));
    const isLost = isNeeded || (missed.includes(entry) && (isMostlyGone || isUnreadable || !isSameLayout));
    const doubt = isMissing
      ? isLost && 'the learned selector no longer finds a value'
      : wrong
        ? `the value ${wrong.message}`
        : whyUnlike(value, field, isSameLayout);
    if (doubt) doubts.set(name, doubt);
  }
  // After a redesign, something else that looks just as right may stand in the same place.
  if (!isSameLayout && doubts.size * 2 >= fields.length) {
    for (const { name, field } of fields)
      if (!doubts.has(name) && countsPlaces(field.rule)) doubts.set(name, 'the selector counts places that have moved');
  }

  const drift = [...doubts].map(([name, doubt]) => ({
    path: pathOfField(schema, name),
    message: `drift: ${doubt}, so the selector was not trusted on this page`,
  }));
  const evidence = Object.entries(found.evidence).flatMap(([path, entry]) => {
    const owner = fields.find((field) => isWithin(path, field.path));
    if (owner && doubts.has(owner.name)) return [];
    return [[path, owner ? { ...entry, method: 'learned' } : entry]];
  });
  const value = isRecord(found.value)
    ? Object.fromEntries(Object.entries(found.value).filter(([name]) => !doubts.has(name)))
    : doubts.size
      ? undefined
      : found.value;
  const warnings = [...drift, ...found.warnings, ...(isSameLayout ? [] : [{ path: '', message: OTHER_LAYOUT }])];
  const vouched = fields.filter((entry) => !doubts.has(entry.name) && !missed.includes(entry)).map(({ name }) => name);
  return {
    findings: { value, evidence: Object.fromEntries(evidence), warnings },
    screening: {
      drift,
      isSameLayout,
      isSure: vouched.length === fields.length,
      vouched: [...vouched, ...(isSameLayout ? (options.learned?.absent ?? []) : [])],
    },
  };
}
