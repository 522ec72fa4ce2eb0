import { isRecord, type JsonOptions, type Knowledge, pointerKeys } from '@sheaf/contract';
import type { Page } from '@sheaf/page';
import { type CompiledSchema, compileSchema } from '../../schema/compile.ts';
import type { ExtractionResult } from '../../types.ts';
import { childOf } from '../../values.ts';
import { learnSelectors } from '../index.ts';
import { templateOf } from '../template.ts';
import { isWithin, pathOfField } from './screen.ts';
import { fieldOf, profileOf } from './traits.ts';

export interface PageExample {
  page: Page;
  values: unknown;
}

/** A root that is no object has one rule, named as the learner names it. */
export const fieldNames = ({ shape }: CompiledSchema): string[] =>
  shape.as('object')?.names ?? [shape.as('array') ? 'items' : 'value'];

/** A result's values without the fields in `ungrounded`, of which the page does not show every part. */
export function groundedValues(schema: JsonOptions['schema'], { json, extraction }: ExtractionResult) {
  const compiled = compileSchema(schema);
  const value = json ?? extraction.partial;
  const unfounded = Object.entries(extraction.evidence).flatMap(([path, { grounded }]) =>
    grounded || pointerKeys(path).reduce(childOf, value) === null ? [] : [path],
  );
  const ungrounded = fieldNames(compiled).filter((name) =>
    unfounded.some((path) => isWithin(path, pathOfField(compiled, name))),
  );
  if (!isRecord(value)) return { values: ungrounded.length ? undefined : value, ungrounded };
  const kept = Object.entries(value).filter(([name, child]) => child !== null && !ungrounded.includes(name));
  return { values: Object.fromEntries(kept), ungrounded };
}

/** Learns selectors, and notes what the examples were like. */
export function learnFromExamples(schema: NonNullable<JsonOptions['schema']>, examples: PageExample[]) {
  const { selectors, fields } = learnSelectors(schema, examples);
  const profiles = Object.entries(selectors).map(([name, rule]) => {
    const values = examples.map((example) => fieldOf(example.values, name));
    return [name, profileOf(rule, values)];
  });
  const learned = { templates: examples.map(({ page }) => templateOf(page)), fields: Object.fromEntries(profiles) };
  const knowledge: Knowledge = { selectors, learned };
  return { ...knowledge, fields };
}
