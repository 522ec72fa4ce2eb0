import fc from 'fast-check';
import { AWKWARD, awkwardJson, soup } from './mutate.ts';

// Deep enough for a step's option inside a format inside scrapeOptions.
const MAX_DEPTH = 7;
// With more options at once, nearly every request would be refused for one of them.
const MAX_OPTIONS = 3;

/** Text that some field or other takes, so that requests get past the checks behind the schema. */
const SENSIBLE = [
  'h1',
  'p',
  'title',
  'review',
  'markdown',
  'en',
  'DE',
  'utf-8',
  '.',
  '/*',
  '{{review}}',
  'SELECT 1',
  'Enter',
];
const text = fc.oneof(
  { weight: 2, arbitrary: fc.constantFrom(...SENSIBLE) },
  { weight: 1, arbitrary: soup(SENSIBLE, 2) },
);
const key = fc.constantFrom(...SENSIBLE, ...AWKWARD);
const SCHEMA = { type: 'object', properties: { title: { type: 'string' } } };

/** Gives a function from a schema of `document` to values that mostly fit it, with its bounds among them. */
export function valuesIn(document) {
  const made = new Map();

  function objects({ properties, required = [], additionalProperties }, depth) {
    if (!properties && typeof additionalProperties !== 'object')
      return fc.oneof(
        fc.constant(SCHEMA),
        fc.array(fc.tuple(key, awkwardJson), { maxLength: 2 }).map(Object.fromEntries),
      );
    if (!properties)
      return fc.array(fc.tuple(key, valuesOf(additionalProperties, depth)), { maxLength: 2 }).map(Object.fromEntries);
    const member = (name) => valuesOf(properties[name] ?? {}, depth).map((value) => [name, value]);
    const options = Object.keys(properties).map(member);
    const some = options.length ? fc.array(fc.oneof(...options), { maxLength: MAX_OPTIONS }) : fc.constant([]);
    return fc.tuple(fc.tuple(...required.map(member)), some).map((entries) => Object.fromEntries(entries.flat()));
  }

  function valuesOf(schema, depth = 0) {
    if (depth > MAX_DEPTH) return text;
    if (schema.$ref) {
      const name = `${schema.$ref} ${depth}`;
      if (!made.has(name)) made.set(name, valuesOf(resolve(document, schema), depth));
      return made.get(name);
    }
    const choices =
      schema.anyOf ?? schema.allOf ?? (Array.isArray(schema.type) && schema.type.map((type) => ({ ...schema, type })));
    if (choices) return fc.oneof(...choices.map((choice) => valuesOf(choice, depth)));
    if (schema.enum) return fc.constantFrom(...schema.enum);
    const { type, minimum = 0, maximum = 1e21, minItems = 0, items = {} } = schema;
    if (type === 'object') return objects(schema, depth + 1);
    if (type === 'array') return fc.array(valuesOf(items, depth + 1), { minLength: minItems, maxLength: minItems + 2 });
    if (type === 'integer') return fc.constantFrom(minimum, minimum + 1, maximum);
    if (type === 'number') return fc.constantFrom(minimum, minimum + 1e-9, minimum + 0.5, maximum);
    return { string: text, boolean: fc.boolean(), null: fc.constant(null) }[type] ?? awkwardJson;
  }

  return valuesOf;
}

export const resolve = (document, node) =>
  node.$ref
    ?.split('/')
    .slice(1)
    .reduce((at, name) => at[name], document) ?? node;
