import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extract, format, list, number, object, string } from '../support.ts';
import { learn } from './core-support.ts';

test.each([
  ['a German price', number, (v) => `<p class="cost">${v}</p>`, '€1.249,50', 1249.5, '€7,00', 7, 'de'],
  ['raised cents', number, (v) => `<p class="cost">${v}</p>`, '$19<sup>99</sup>', 19.99, '$5<sup>25</sup>', 5.25],
  ['one of two numbers', number, (v) => `<p class="r">Rated ${v} buyers</p>`, '4.5 by 31', 31, '3 by 1,204', 1204],
  ['a date', format('date'), (v) => `<p class="d">${v}</p>`, '4 March 2025', '2025-03-04', '1 May 2021', '2021-05-01'],
  [
    'a date in a line',
    format('date'),
    (v) => `<p class="d">Posted ${v} | 12 May 2026 deadline</p>`,
    '4 March 2025',
    '2025-03-04',
    '11 May 2021',
    '2021-05-11',
  ],
  ['a duration', format('duration'), (v) => `<p>Time: <b>${v}</b></p>`, '1 hr 30 mins', 'PT1H30M', '5 mins', 'PT5M'],
  [
    'a link',
    format('uri'),
    (v) => `<a href="/">Home</a><a class="pdf" href="${v}">Manual</a>`,
    '../m/1.pdf',
    'https://shop.example/m/1.pdf',
    '/2.pdf',
    'https://shop.example/2.pdf',
  ],
  [
    'an image as a string',
    string,
    (v) => `<img src="/logo.png"><div id="hero"><img src="${v}"></div>`,
    '/1.jpg',
    'https://shop.example/1.jpg',
    '/2.jpg',
    'https://shop.example/2.jpg',
  ],
  ['stock', { type: 'boolean' }, (v) => `<p class="stock">${v}</p>`, 'In stock', true, 'Out of stock', false],
  ['a choice', { enum: ['new', 'used'] }, (v) => `<p>Condition: ${v}</p>`, 'New', 'new', 'Used', 'used'],
  ['an attribute', string, (v) => `<div class="item" data-code="${v}">Lamp</div>`, 'A-1', 'A-1', 'B-22', 'B-22'],
  ['part of a line', string, (v) => `<p class="by">Written by ${v} | News</p>`, 'Ann Lee', 'Ann Lee', 'Bo', 'Bo'],
  ['a text node', string, (v) => `<p class="at">1 High St<br>${v}<br>UK</p>`, 'Leeds', 'Leeds', 'St Ives', 'St Ives'],
  [
    'other case, spacing and entities',
    string,
    (v) => `<h1>${v}</h1>`,
    'TOM &amp;\n JO’S',
    "Tom &amp; Jo's",
    'Ann',
    'Ann',
  ],
  [
    'JSON-LD',
    string,
    (v) => `<script type="application/ld+json">{"name":"Lamp","brand":{"name":"${v}"}}</script>`,
    'Acme',
    'Acme',
    'Caf\\u00e9 \\"B\\"',
    'Café "B"',
  ],
  [
    'a JSON-LD number',
    number,
    (v) => `<script type="application/ld+json">{"weight":${v}}</script>`,
    '2.5',
    2.5,
    '1.249',
    1.249,
    'de',
  ],
  [
    'a list',
    list(string),
    (v) => `<ul><li>Home</li></ul><ul class="tags">${v}</ul>`,
    '<li>red<li>tall<li>old',
    ['red', 'tall'],
    '<li>x<li>y<li>z',
    ['x', 'y', 'z'],
  ],
  [
    'a list in a line',
    list(string),
    (v) => `<p>Tags: ${v}</p>`,
    'red, very tall',
    ['red', 'very tall'],
    'x, y, z',
    ['x', 'y', 'z'],
  ],
  [
    'a list of lines',
    list(string),
    (v) => `<p class="cast">${v}</p>`,
    'Ann<br>Bo',
    ['Ann', 'Bo'],
    'x<br>y<br>z',
    ['x', 'y', 'z'],
  ],
  [
    'an object',
    object({ city: string }),
    (v) => `<dl><dt>City<dd>${v}</dl>`,
    'Leeds',
    { city: 'Leeds' },
    'York',
    { city: 'York' },
  ],
])('learns %s from one example', (_, type, page, shown, value, otherShown, otherValue, language = 'en') => {
  const { read, fields } = learn(object({ field: type }), [[page(shown), { field: value }]], language);
  expect(fields.field).toEqual({ learned: true, reproduced: 1, examples: 1 });
  expect(read(page(otherShown))).toEqual({ field: otherValue });
});

test('prefers what lasts to generated names and page numbers', () => {
  const html = `<div id="product-4711"><h1 class="css-1x9f2a">Lamp</h1><b class="mt-2 font-bold" itemprop="price">$5</b>
    <i class="Card_brand__x7Kq2">Acme</i><table><tr><th>SKU<td class="sc-bdVaJa">L-1</table></div>`;
  const schema = object({ name: string, price: number, brand: string, sku: string });
  expect(learn(schema, [[html, { name: 'Lamp', price: 5, brand: 'Acme', sku: 'L-1' }]]).selectors).toEqual({
    name: 'h1',
    price: '[itemprop="price"]',
    brand: '[class*="Card_brand__"]',
    sku: { label: 'SKU' },
  });
});

test("gives nothing for an absent field, rather than the next row or a related product's value", () => {
  const page = (price, rows) => `<div class="buy">${price && `<b class="price">${price}</b>`}</div>
    <table class="specs">${rows}<tr><td>Weight<td>2 kg</table><div class="more"><b class="price">$9</b></div>`;
  const example = [page('$5', '<tr><td>Finish<td>Red'), { price: 5, colour: 'Red' }];
  const { read } = learn(object({ price: number, colour: string }), [example]);
  expect(read(page('', ''))).toBeUndefined();
  expect(read(page('$6', '<tr><td>Size<td>L<tr><td>Finish<td>Blue'))).toEqual({ price: 6, colour: 'Blue' });
});

test('keeps clear of related products that the example did not have', () => {
  const page = (price, more) => `<main><div class="product"><h1>Lamp</h1>${price}</div>${more}</main>`;
  const related = '<aside><b class="price">$9</b></aside>';
  const { read } = learn(object({ price: number }), [[page('<b class="price">$5</b>', ''), { price: 5 }]]);
  expect(read(page('', related))).toBeUndefined();
});

test('joins two ways of marking a value', () => {
  const examples = [
    ['<h2 class="sale">$5</h2><p>$1</p>', { price: 5 }],
    ['<p>$1</p><b class="regular">$7</b>', { price: 7 }],
  ];
  expect(learn(object({ price: number }), examples).fields.price.reproduced).toBe(2);
});

test('reports values that are not on their page', () => {
  const { fields, selectors } = learn(object({ name: string, summary: string, sku: string }), [
    ['<h1>Lamp</h1>', { name: 'Lamp', summary: 'A fine light' }],
    ['<h1>Desk</h1>', { name: 'Chair' }],
  ]);
  expect(selectors).toEqual({ name: 'h1' });
  expect(fields).toEqual({
    name: { learned: true, reproduced: 1, examples: 2, message: "The value is not on example 2's page." },
    summary: { learned: false, reproduced: 0, examples: 1, message: "The value is not on example 1's page." },
    sku: { learned: false, reproduced: 0, examples: 0, message: 'No example gives a value.' },
  });
});

test('a value of the wrong type is reported, not thrown', () => {
  const schema = object({ a: string, b: list(object({ c: string })), d: object({ e: string }), f: list(list(string)) });
  const { selectors } = learn(schema, [['<h1>x</h1>', { a: { b: 'x' }, b: 'x', d: ['x'], f: 3 }]]);
  expect(selectors).toEqual({});
});

test('what is said to be reproduced is reproduced, whatever the markup', () => {
  const text = fc.string({ minLength: 1, maxLength: 12 });
  const html = (raw) => raw.replaceAll('&', '&#38;').replaceAll('<', '&#60;').replaceAll('"', '&#34;');
  fc.assert(
    fc.property(text, text, text, (name, before, after) => {
      const page = `<p class="${html(name)}" id="${html(name)}">${html(before)} Quux9 ${html(after)}</p>`;
      const { read, fields } = learn(object({ code: string }), [[page, { code: 'Quux9' }]]);
      expect(fields.code.reproduced).toBe(1);
      expect(read(page)).toEqual({ code: 'Quux9' });
    }),
    { numRuns: 40 },
  );
});

test('`::text` selects the texts between child elements', () => {
  const selectors = { all: 'p::text', second: 'p::text(2)', last: 'p::text(-1)' };
  const schema = object({ all: list(string), second: string, last: string });
  const { json } = extract('<p>a<br> <b>no</b> b <br>c</p>', { schema, selectors });
  expect(json).toEqual({ all: ['a', 'b', 'c'], second: 'b', last: 'c' });
  expect(() => extract('', { selectors: { a: { selector: 'p::text', attribute: 'id' } } })).toThrow(/plain text/);
});

test('digits in a code that happen to equal a number are not taken for it', () => {
  const page = (price, code) => `<p class="shown">$${price}</p><dl><dt>SKU</dt><dd>S-${code}</dd></dl>`;
  const { read } = learn(object({ price: number }), [
    [page(19.5, 19.5), { price: 19.5 }],
    [page(120, 120), { price: 120 }],
  ]);
  expect(read(page(7, 4410))).toEqual({ price: 7 });
});
