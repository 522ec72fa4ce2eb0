import { isRecord, type SelectorRule, type Selectors } from '@sheaf/contract';
import type { Shape } from '../schema/shape.ts';
import { childOf } from '../values.ts';
import { hasValue } from './compare.ts';
import { hintsFor } from './hints.ts';
import { rowChoices } from './rows.ts';
import { learnScalar } from './scalar.ts';
import { bestOf } from './trial.ts';
import type { Candidate, Sample } from './types.ts';

/** Row selectors whose fields are learned before one is chosen. */
const ROW_TRIALS = 2;

export const samplesOf = (samples: Sample[], name: string): Sample[] =>
  samples.map((sample) => ({ ...sample, value: childOf(sample.value, name) }));

/** A rule that has only a selector is written as that selector. */
export const shortForm = (rule: SelectorRule): string | SelectorRule =>
  rule.selector !== undefined && Object.keys(rule).length === 1 ? rule.selector : rule;

/** The object that the samples fill, and its fields: the schema's, and for an open object the samples' too. */
export function objectOf(shape: Shape, samples: Sample[]): { object: Shape; names: string[] } {
  const given = samples.flatMap(({ value }) => (isRecord(value) ? Object.keys(value) : []));
  const object = shape.objectWith(given) ?? shape;
  return { object, names: [...new Set([...object.names, ...(object.isOpen ? given : [])])] };
}

function learnFields(shape: Shape, samples: Sample[]): Selectors | undefined {
  const { object, names } = objectOf(shape, samples);
  const entries = names.flatMap((name): [string, string | SelectorRule][] => {
    const rule = learnField(name, object.property(name), samplesOf(samples, name));
    return rule ? [[name, shortForm(rule)]] : [];
  });
  return entries.length ? Object.fromEntries(entries) : undefined;
}

function learnRecords(name: string, shape: Shape, samples: Sample[]): SelectorRule | undefined {
  const item = (shape.as('array') ?? shape).item();
  const choices = rowChoices(samples, item, hintsFor(name, samples, true)).slice(0, ROW_TRIALS);
  const candidates = choices.flatMap(({ choice: { selector, rows }, cost }): Candidate[] => {
    const fields = learnFields(item, rows);
    return fields ? [{ choice: { selector, fields }, cost }] : [];
  });
  return bestOf(candidates, shape, samples, samples.length)?.choice;
}

/** The rule that reproduces the most of the samples, if any rule reproduces one. */
export function learnField(name: string, shape: Shape, samples: Sample[]): SelectorRule | undefined {
  const first = samples.find(({ value }) => hasValue(value))?.value;
  if (first === undefined) return undefined;
  if (Array.isArray(first) && first.some(isRecord)) return learnRecords(name, shape, samples);
  if (!isRecord(first)) return learnScalar(name, shape, samples);
  const fields = (shape.as('object') || shape.isAnything) && !shape.as('array') && learnFields(shape, samples);
  return fields ? { fields } : undefined;
}
