import { expect, test } from 'vitest';
import { checkExtraction } from '../src/index.ts';
import { extract, format, list, number, object, string } from './support.ts';

const cards = `<h1>Lamps</h1>
  <div class=card><a href="/1">Arc_1</a><b>$5.00</b><i>red</i><i>tall</i></div>
  <div class=card></div>
  <div class=card><a href="/2">Big Dome</a><b>$5.00</b></div>`;
const fields = { name: 'a', url: { selector: 'a', attribute: 'href' }, price: 'b', tags: 'i' };
const card = object({ name: string, url: string, price: number, tags: list(string) }, ['name']);
const rows = [
  { name: 'Arc_1', url: 'https://shop.example/1', price: 5, tags: ['red', 'tall'] },
  { name: 'Big Dome', url: 'https://shop.example/2', price: 5 },
];

test('fills a root array, and points each leaf at its own place in the Markdown', () => {
  const markdown =
    '# Lamps\n\n[Arc\\_1](https://shop.example/1) **$5.00** red tall\n\n[**Big** Dome](https://shop.example/2) $5.00';
  const { json, extraction } = extract(
    cards,
    { schema: list(card), selectors: { any: { selector: '.card', fields } } },
    { markdown },
  );
  expect(json).toEqual(rows);
  const shown = Object.entries(extraction.evidence).map(([path, { start, end }]) => [path, markdown.slice(start, end)]);
  expect(Object.fromEntries(shown)).toMatchObject({
    '/0/name': 'Arc\\_1',
    '/1/name': 'Big** Dome',
    '/1/url': rows[1].url,
  });
  expect(shown).toHaveLength(8);
  expect(extraction.evidence['/1/price']).toMatchObject({
    selector: 'b',
    start: markdown.lastIndexOf('$5.00'),
    grounded: true,
  });
});

test('locates the evidence of thousands of like rows', () => {
  const options = { schema: list(number), selectors: { all: 'li' } };
  const { extraction } = extract('<li>7'.repeat(5000), options, { markdown: '- 7\n'.repeat(5000) });
  expect(Object.values(extraction.evidence).every(({ start }, row) => start === row * 4 + 2)).toBe(true);
  expect(extraction.evidence['/4999'].quote).toBe('7');
});

test('follows a Pydantic schema, with null for a required value that is absent and no defaults', () => {
  const optional = (schema) => ({ anyOf: [schema, { type: 'null' }] });
  const schema = {
    $defs: { Card: card },
    ...object(
      { cards: optional(list({ $ref: '#/$defs/Card' })), note: optional(string), unit: { ...string, default: 'EUR' } },
      ['note'],
    ),
  };
  const { json } = extract(cards, {
    schema,
    selectors: { cards: { selector: '.card', fields }, note: 'q', unit: 'q' },
  });
  expect(json).toEqual({ cards: rows, note: null });
});

test('gives strings without a schema, under any field name', () => {
  const selectors = JSON.parse('{"__proto__": "h1", "rows": {"selector": ".card", "fields": {"price": "b"}}}');
  expect(JSON.stringify(extract(cards, { selectors }).json)).toBe(
    '{"__proto__":"Lamps","rows":[{"price":"$5.00"},{"price":"$5.00"}]}',
  );
});

test.each([
  ['<p>Ref AB-1, AB-22', { selector: 'p', pattern: 'AB-(\\d+)' }, list(number), [1, 22]],
  ['<p>a <b>b</b>', { selector: 'p', as: 'html' }, string, 'a <b>b</b>'],
  ['<meta name=p content="4.667">', 'meta', number, 4.667],
  ['<p>a <b>b</b>', { selector: 'p', as: 'markdown' }, string, 'a **b**'],
  ['<a href="mailto:a@shop.example?subject=Hi">Write</a>', 'a', format('email'), 'a@shop.example'],
  ['<input checked>', { selector: 'input', attribute: 'checked' }, { type: 'boolean' }, true],
  ['<img src="data:," data-src="i.png">', 'img', format('uri'), 'https://shop.example/a/i.png'],
  ['<table><tr><td>1<td>2<tr><td>3', { selector: 'tr', fields: { cells: 'td' } }, list(list(number)), [[1, 2], [3]]],
  ['<i>a</i><i>2</i>', 'i', { type: 'array', items: [string, number] }, ['a', 2]],
])('reads %s', (html, rule, schema, value) => {
  const { json } = extract(html, { schema: object({ it: schema }), selectors: { it: rule } }, { language: 'de' });
  expect(json).toEqual({ it: value });
});

test.each([
  ['<a>Net weight</a><p>Menu</p><table><tr><th>Net <b>weight</b><td>2 kg<tr><th>Size<td>L', '2 kg'],
  ['<table><thead><tr><th>Size<th>Net weight<tbody><tr><td>L<td>2 kg', '2 kg'],
  ['<table><tr><td>Net weight<td><tr><td>Size<td>L', undefined],
  ['<dl><dt>Net weight<dd>2 kg<dt>Size<dd>L', '2 kg'],
  ['<p><b>NET WEIGHT:</b> 2 kg <b>Size:</b> L', '2 kg'],
  ['<p>Size: L<br>Net weight: 2 <abbr>kg</abbr><br>Colour: red', '2 kg'],
  ['<div><div><span>Net weight</span></div><div>2 kg</div></div><div>Size</div>', '2 kg'],
  ['<div><span>Net weight</span><span></span></div><div>Size</div>', undefined],
  ['<ul><li>Net weight:</li><li>Size: L</li></ul>', undefined],
  ['<p>Net weight varies a lot', undefined],
])('finds the value beside a label in %s', (html, value) => {
  const { json, extraction } = extract(html, { selectors: { it: { label: 'Net weight' } } });
  expect(json?.it).toBe(value);
  expect(extraction.evidence['/it']?.method).toBe(value && 'label');
});

test.each([
  [object({ title: string, price: number }, ['price']), 'NOT_ENOUGH_INFORMATION', '/price', /"Lamps" holds no number/],
  [object({ title: { ...string, maxLength: 2 }, price: number }), 'SCHEMA_MISMATCH', '/title', /2 characters/],
])('gives null, with what it found, when the whole is not valid', (schema, code, path, message) => {
  expect(extract(cards, { schema, selectors: { title: 'h1', price: 'h1' } })).toMatchObject({
    json: null,
    extraction: {
      ok: false,
      error: { code, message: expect.stringMatching(message) },
      errors: [{ path }],
      partial: { title: 'Lamps' },
    },
  });
});

test('keeps two schemas of one $id apart', () => {
  const read = (price) =>
    extract(cards, { schema: { $id: 'https://a.example/s', ...object({ price }) }, selectors: { price: 'b' } });
  expect([read(number).json, read(string).json]).toEqual([{ price: 5 }, { price: '$5.00' }]);
});

test.each([
  [{ schema: object({ a: { type: 'text' } }) }, 'INVALID_SCHEMA', '#/properties/a/type'],
  [{ schema: object({ a: { $ref: 'https://a.example/s.json' } }) }, 'INVALID_SCHEMA', '#/properties/a/$ref'],
  [{ schema: object({ a: { pattern: '(' } }) }, 'INVALID_SCHEMA', '#/properties/a/pattern'],
  [{ schema: { $ref: '#' } }, 'INVALID_SCHEMA', 'back to itself'],
  [{ schema: { $async: true } }, 'INVALID_SCHEMA', '$async'],
  [{ schema: { description: 'x'.repeat(300_000) } }, 'INVALID_SCHEMA', 'limit'],
  [{ selectors: { a: { fields: { b: 'p[' } } } }, 'INVALID_SELECTOR', 'selectors.a.fields.b'],
  [{ selectors: { a: { pattern: '(?=x)' } } }, 'INVALID_SELECTOR', 'RE2'],
  [{ schema: card, selectors: { prise: 'b' } }, 'BAD_REQUEST', 'Did you mean "price"'],
  [{ schema: list(card), selectors: fields }, 'BAD_REQUEST', 'one rule'],
  [{ schema: object({ card }), selectors: { card: '.card' } }, 'BAD_REQUEST', '"fields"'],
  [{}, 'BAD_REQUEST', 'nothing to extract'],
])('refuses bad options %#', (options, code, message) => {
  expect(() => checkExtraction(options)).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(message) }),
  );
});

test('locates a quote that has soft hyphens', () => {
  const { extraction } = extract('<p>ham&shy;burger', { selectors: { it: 'p' } }, { markdown: 'A hamburger' });
  expect(extraction.evidence['/it']).toMatchObject({ start: 2, end: 11 });
});

test('warns of a schema that lists its fields at the top', () => {
  const { extraction } = extract(cards, { schema: { name: string }, selectors: { name: 'h1' } });
  expect(extraction.warnings).toEqual([{ path: '', message: expect.stringContaining('"properties"') }]);
});
