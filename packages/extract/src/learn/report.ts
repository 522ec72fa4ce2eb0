import type { SelectorRule } from '@sheaf/contract';
import type { Shape } from '../schema/shape.ts';
import { planRule } from '../selectors/plan.ts';
import { leaves, quoted } from '../values.ts';
import { agreement, hasValue } from './compare.ts';
import { proposalsFor } from './scalar.ts';
import { readSample } from './trial.ts';
import type { FieldReport, Sample } from './types.ts';

function describeMiss(name: string, shape: Shape, sample: Sample, got: unknown, example: string): string {
  const { value } = sample;
  const isNested = [value].flat().some((item) => typeof item === 'object' && item !== null);
  if (!isNested && !proposalsFor(name, shape, sample, [sample]).length) return `The value is not on ${example}'s page.`;
  if (!hasValue(got)) return `No rule was found that gives the value of ${example}.`;
  if (typeof value !== 'object') return `The rule gives ${quoted(String(got))} for ${example}.`;
  const given = new Set([...leaves(got)].map(([, leaf]) => leaf));
  const lost = [...leaves(value)].find(([, leaf]) => hasValue(leaf) && !given.has(leaf));
  return `The rule gives only part of ${example}'s value${lost ? `: ${lost[0]} differs or is missing` : ''}.`;
}

/** How well the rule does on each example, in figures and in words. */
export function reportOn(name: string, shape: Shape, samples: Sample[], rule: SelectorRule | undefined): FieldReport {
  const plan = rule && planRule(rule, shape, [name]);
  const notes: string[] = [];
  let [examples, reproduced] = [0, 0];
  for (const [at, sample] of samples.entries()) {
    const got = plan && readSample(plan, sample).got;
    const example = `example ${at + 1}`;
    if (hasValue(sample.value)) {
      examples++;
      if (agreement(got, sample.value) === 1) reproduced++;
      else notes.push(describeMiss(name, shape, sample, got, example));
    } else if (hasValue(got)) notes.push(`The rule also finds a value for ${example}, which gives none.`);
  }
  if (!examples) notes.push('No example gives a value.');
  return { learned: Boolean(rule), reproduced, examples, ...(notes.length > 0 && { message: notes.join(' ') }) };
}
