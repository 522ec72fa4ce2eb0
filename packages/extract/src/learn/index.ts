import { compileSchema } from '../schema/compile.ts';
import { learnField, objectOf, samplesOf, shortForm } from './field.ts';
import { Survey } from './find/survey.ts';
import { reportOn } from './report.ts';
import type { Example, Learning } from './types.ts';

export { isSameTemplate, templateOf } from './template.ts';

/** Finds ordinary rules that give each example's values. A root array is learned as `items`, a root scalar as `value`. */
export function learnSelectors(schema: Record<string, unknown>, examples: Example[]): Learning {
  const { shape } = compileSchema(schema);
  const samples = examples.map(({ page, values }) => ({ survey: new Survey(page), scope: page.root, value: values }));
  const { object, names } = objectOf(shape, samples);
  const wanted =
    shape.as('object') || shape.isAnything
      ? names.map((name) => ({ name, own: object.property(name), given: samplesOf(samples, name) }))
      : [{ name: shape.as('array') ? 'items' : 'value', own: shape, given: samples }];
  const results = wanted.map(({ name, own, given }) => {
    const rule = learnField(name, own, given);
    return { name, rule, report: reportOn(name, own, given, rule) };
  });
  return {
    selectors: Object.fromEntries(results.flatMap(({ name, rule }) => (rule ? [[name, shortForm(rule)]] : []))),
    fields: Object.fromEntries(results.map(({ name, report }) => [name, report])),
  };
}
