import fc from 'fast-check';
import { toStrictJsonSchema } from 'openai/lib/transform';
import { expect, test } from 'vitest';
import { reviewAnswer, reviewQuotes } from '../src/index.ts';
import { splitText } from '../src/model/split.ts';
import { adaptSchema } from '../src/model/strict-schema.ts';
import { compileSchema } from '../src/schema/compile.ts';
import { list, number, object, string } from './support.ts';

const markdown = '# Lamps\n\nThe **Arc** lamp costs 20. It is tall.\n\nThe Orb lamp costs 30.';
const review = (schema, answers, more = {}) =>
  reviewAnswer({
    schema,
    context: { markdown, sourceUrl: 'https://shop.example/', fetchedAt: '', language: 'en', hasModel: true },
    settled: { value: undefined, evidence: {}, warnings: [] },
    answers: answers.map((answer) => JSON.stringify(answer)),
    ...more,
  });

test('splitting loses nothing, and keeps to the size', () => {
  const piece = fc.constantFrom('word', ' ', '\n', '\n\n', '# ', '. ', '。', '語', '😀', 'x'.repeat(50));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 200, size: 'max' }), fc.integer({ min: 20, max: 200 }), (pieces, size) => {
      const parts = [...splitText(pieces.join(''), size)];
      expect(parts.join('')).toBe(pieces.join(''));
      expect(Math.max(...parts.map((part) => Buffer.byteLength(part)))).toBeLessThanOrEqual(size);
    }),
  );
});

test("every part of a table has the table's head", () => {
  const head = '| Name | Price |\n| --- | ---: |\n';
  const rows = Array.from({ length: 100 }, (_, index) => `| Lamp ${index} | ${index} |\n`).join('');
  const parts = [...splitText(head + rows, 300)];
  expect(parts.every((part) => part.startsWith(head))).toBe(true);
  expect(parts.map((part) => part.slice(head.length)).join('')).toBe(rows);
});

test('joins lists without repeats, and prefers the value that is on the page', () => {
  const schema = object({ title: string, lamps: list(object({ name: string, price: number })) });
  const [arc, orb] = [
    { name: 'Arc', price: 20 },
    { name: 'Orb', price: 30 },
  ];
  const { json, extraction } = review(schema, [
    { title: 'Chairs', lamps: [arc] },
    { title: null, lamps: [] },
    { title: 'Lamps', lamps: [{ price: 20, name: 'Arc' }, orb] },
  ]).result;
  expect(json).toEqual({ title: 'Lamps', lamps: [arc, orb] });
  expect(extraction.warnings).toEqual([
    { path: '/title', message: expect.stringMatching(/"Lamps" was kept, not "Chairs"/) },
  ]);
});

test('a part is repaired for a wrong value, but not for a missing one', () => {
  const schema = object({ name: string, price: number }, ['name', 'price']);
  expect(review(schema, [{ name: 'Arc' }], { isPart: true }).repair).toBeUndefined();
  expect(review(schema, [{ price: 'dear' }], { isPart: true }).repair).toContain('/price must be number');
});

test('requireEvidence drops invented values, moves the evidence, and validates again', () => {
  const answer = { names: ['Ghost', 'Orb'], price: 99 };
  const properties = { names: list(string), price: number };
  const { json, extraction } = review(object(properties), [answer], { requireEvidence: true }).result;
  expect(json).toEqual({ names: ['Orb'] });
  expect(extraction.evidence).toEqual({ '/names/0': expect.objectContaining({ quote: 'Orb', grounded: true }) });
  expect(extraction.warnings.map(({ path }) => path)).toEqual(['/names', '/price']);
  const { result } = review(object(properties, ['price']), [answer], { requireEvidence: true });
  expect([result.json, result.extraction.error.code]).toEqual([null, 'NOT_ENOUGH_INFORMATION']);
});

test("quotes are the page's own text, in its order", () => {
  const quotes = ['the orb lamp costs 30.', 'The Arc lamp costs 20.', 'lamp costs 20', 'The Orb lamp costs 31'];
  expect(reviewQuotes({ markdown, answers: [JSON.stringify({ quotes })] })).toEqual({
    text: 'The **Arc** lamp costs 20.\n\nThe Orb lamp costs 30.',
    leftOut: 1,
  });
});

test('a schema that is called strict passes the openai package unchanged', () => {
  const leaf = fc.constantFrom(
    string,
    { type: 'integer', minimum: 1 },
    { type: ['string', 'null'] },
    { type: 'null' },
    { enum: ['a', 1, null] },
    { const: true },
    { const: null },
    { enum: [[1], { a: 1 }] },
    { ...string, default: 'x', format: 'uri' },
    {},
  );
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 3 },
      leaf,
      tie('node').map((items) => ({ ...list(items), uniqueItems: true, minItems: 1 })),
      fc.dictionary(fc.constantFrom('a', 'b', 'type'), tie('node')).map((fields) => object(fields)),
      fc
        .tuple(fc.constantFrom('anyOf', 'oneOf', 'allOf'), tie('node'), tie('node'))
        .map(([key, ...parts]) => ({ [key]: parts })),
    ),
  }));
  fc.assert(
    fc.property(node, (original) => {
      const { schema, strict } = adaptSchema(compileSchema(original).shape, undefined);
      if (!strict) return;
      expect(toStrictJsonSchema(schema)).toEqual(schema);
      expect(JSON.stringify(schema)).not.toContain('"anyOf":[]');
    }),
    { numRuns: 200 },
  );
});
