import { AjvJsonSchemaValidator } from '@modelcontextprotocol/sdk/validation/ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { portableSchema } from '../src/saved/portable-schema.ts';
import { toolName } from '../src/saved/tool-name.ts';
import { extractionSchema } from '../src/tools/extract.ts';

const client = new AjvJsonSchemaValidator();
const clientAccepts = (schema, data) =>
  client.getValidator(extractionSchema(portableSchema(schema)))({ jobId: 'j', status: 'completed', data }).valid;

it('gives every saved name a valid tool name of its own', () => {
  const name = fc.oneof(fc.string({ unit: 'grapheme', minLength: 1 }), fc.stringMatching(/^[a._-]{1,100}$/));
  fc.assert(
    fc.property(name, name, (one, other) => {
      const tool = toolName('query_', one);
      expect(tool).toMatch(/^query_[\w-]{1,42}$/);
      if (one !== other) expect(toolName('query_', other)).not.toBe(tool);
      const lookalike = tool.slice('query_'.length);
      if (lookalike !== one) expect(toolName('query_', lookalike)).not.toBe(tool);
    }),
  );
  expect(toolName('extract_', 'Shop-2')).toBe('extract_Shop-2');
  expect(toolName('extract_', 'café.v2')).toMatch(/^extract_cafe_v2--[0-9a-f]{10}$/);
});

const text = { type: 'string' };
const object = (properties, more = {}) => ({ type: 'object', properties, ...more });

it.each([
  ['a root list', { type: 'array', items: text }, ['a'], [1]],
  ['a reference', object({ a: { $ref: '#/$defs/t' } }, { $defs: { t: text } }), { a: 'x' }, { a: 1 }],
  ['recursion', object({ n: text, kid: { $ref: '#' } }), { n: 'x', kid: { n: 'y' } }, { n: 1 }],
  ['a 2020 tuple', { type: 'array', prefixItems: [text], items: false }, ['a'], {}],
  ['a tuple with a rest', { type: 'array', prefixItems: [text], items: { type: 'number' } }, ['a', 1], {}],
  ['a draft 7 tuple', { type: 'array', items: [text] }, ['a', 1], {}],
  ["draft 4's id", { id: 'x', $id: 'same', ...text }, 'a', 1],
  ['an $id that another schema has', { $id: 'same', type: 'number' }, 1, 'a'],
  ['a pattern that Unicode mode refuses', { ...text, pattern: '^\\_$' }, '_', 1],
  ['cents', { type: 'number', multipleOf: 0.01 }, 19.99, 'a'],
  ['nullable', { ...text, nullable: true }, null, 1],
  ['inherited names', object({ constructor: text, toString: text, any: true }), {}, []],
  ['a union', { oneOf: [{ const: 'a' }, { type: 'integer' }] }, 'a', 'b'],
  ['required', object({ a: text }, { required: ['a'] }), { a: '' }, {}],
])("keeps %s typed, in words that the official client's validator reads alike", (_name, schema, good, bad) => {
  expect([clientAccepts(schema, good), clientAccepts(schema, bad)]).toEqual([true, false]);
});

it('allows whatever the saved schema allows', () => {
  const key = fc.constantFrom('a', 'b', 'valueOf');
  const { schema, value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(null, 1, 'a'),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(key, tie('value'), { noNullPrototype: true }),
    ),
    schema: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(true, text, { const: 1 }, { enum: [null, 'a'] }, { type: ['object', 'null'] }),
      fc.record({ properties: fc.dictionary(key, tie('schema')), required: fc.uniqueArray(key, { maxLength: 1 }) }),
      fc.record({ prefixItems: fc.tuple(tie('schema')), items: tie('schema') }, { requiredKeys: ['items'] }),
      fc.dictionary(
        fc.constantFrom('anyOf', 'oneOf', 'allOf'),
        fc.array(tie('schema'), { minLength: 1, maxLength: 2 }),
      ),
    ),
  }));
  const worker = new Ajv2020({ strict: false, ownProperties: true, validateSchema: false });
  fc.assert(
    fc.property(schema, fc.array(value, { minLength: 10 }), (inner, values) => {
      const saved = JSON.parse(JSON.stringify({ allOf: [inner] }));
      const portable = client.getValidator(portableSchema(saved));
      for (const one of values) if (worker.validate(saved, one)) expect(portable(one).valid).toBe(true);
    }),
    { numRuns: 30 },
  );
});

it('stays small when references multiply', () => {
  const level = (at) => object(Object.fromEntries([...'abcdefgh'].map((key) => [key, { $ref: `#/$defs/${at + 1}` }])));
  const $defs = Object.fromEntries(Array.from({ length: 30 }, (_, at) => [at, level(at)]));
  expect(JSON.stringify(portableSchema({ $ref: '#/$defs/0', $defs })).length).toBeLessThan(10_000);
});
