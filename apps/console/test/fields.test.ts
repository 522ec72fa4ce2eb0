import fc from 'fast-check';
import { expect, it } from 'vitest';
import { corrected, fieldsOf } from '../src/playground/fields.ts';
import { boundary } from '../src/ui/format.ts';
import { runsOf } from '../src/ui/text-runs.ts';

const SCHEMA = JSON.parse(`{
  "type": "object",
  "properties": {
    "a/b~": {"type": "string"},
    "__proto__": {"type": ["integer", "null"]},
    "constructor": {"type": "boolean"},
    "seller": {"type": "object", "properties": {"rating": {"anyOf": [{"type": "number"}, {"type": "null"}]}}},
    "tags": {"type": "array", "items": {"type": "string"}},
    "parts": {"type": "array", "items": {"$ref": "#/$defs/part"}}
  },
  "$defs": {"part": {"type": "object", "properties": {"size": {"type": "number"}, "inner": {"$ref": "#/$defs/part"}}}}
}`);
const FOUND = { 'a/b~': 'Lamp', parts: [{ size: 1 }, { size: 2 }] };
const correct = (entries) => corrected(SCHEMA, FOUND, new Map(Object.entries(entries)));

it('lists what was found and what the schema still wants, by JSON pointer', () => {
  expect(fieldsOf(SCHEMA, FOUND).map(({ pointer, type, value }) => [pointer, type, value])).toEqual([
    ['/a~1b~0', 'string', 'Lamp'],
    ['/__proto__', 'integer', undefined],
    ['/constructor', 'boolean', undefined],
    ['/seller/rating', 'number', undefined],
    ['/tags', 'array', undefined],
    ['/parts/0/size', 'number', 1],
    ['/parts/0/inner', 'object', undefined],
    ['/parts/1/size', 'number', 2],
    ['/parts/1/inner', 'object', undefined],
  ]);
});

it('reads each correction as the type of its field, and leaves out an emptied one', () => {
  expect(correct({})).toEqual(FOUND);
  const typed = { '/a~1b~0': '007', '/__proto__': ' 5 ', '/constructor': 'False', '/seller/rating': '4.5' };
  expect(JSON.stringify(correct({ ...typed, '/tags': '["x"]', '/parts/0/size': '' }))).toBe(
    '{"a/b~":"007","__proto__":5,"constructor":false,"seller":{"rating":4.5},"tags":["x"],"parts":[{"size":2}]}',
  );
});

it.each([
  ['/seller/rating', '1,249', 'Write seller.rating as a plain number'],
  ['/seller/rating', '0x10', 'plain number'],
  ['/__proto__', '1.5', 'plain integer'],
  ['/constructor', 'no', 'true or false'],
  ['/tags', 'x, y', 'The array tags is not JSON'],
])('refuses for %s the text %s', (pointer, text, message) => {
  expect(() => correct({ [pointer]: text })).toThrow(message);
});

it('marks exactly the span, even one that starts before the text, and loses nothing', () => {
  const texts = fc.string({ unit: fc.constantFrom('# ', '\n', 'a', '## b', '\r') });
  fc.assert(
    fc.property(texts, fc.integer({ min: -10, max: 30 }), fc.nat(30), (text, start, length) => {
      const runs = runsOf(text, { start, end: start + length });
      const joined = (some) => some.map((run) => run.text).join('');
      expect(joined(runs)).toBe(text);
      expect(joined(runs.filter((run) => run.isMarked))).toBe(
        text.slice(Math.max(0, start), Math.max(0, start + length)),
      );
    }),
  );
});

it('never cuts a character in two', () => {
  expect([0, 1, 2, 3, 4].map((index) => boundary('a🌾b', index))).toEqual([0, 1, 1, 3, 4]);
});
