import { openPage } from '@sheaf/page';
import { describe, expect, test } from 'vitest';
import { shapeOf } from '../src/schema/shape.ts';
import { findList } from '../src/sources/lists/index.ts';
import { list, number, object, string } from './support.ts';

function find(html, name, items, language = 'en') {
  const body = Buffer.from(html);
  const page = openPage({ url: 'https://shop.example/', body, contentType: 'text/html; charset=utf-8' });
  return findList(page, { name, path: name && `/${name}`, shape: shapeOf(list(items)) }, { markdown: '', language });
}

describe('tables', () => {
  const html = `<table><tr><th>Day<th>Hours<tr><td>Monday<td>9</table>
    <table><tr><th>Marke<th>Name<th>Preis (€)<tr><td rowspan="2">Acme<td><a href="/a">Lampe</a><td>1.249,50
    <tr><td>Tisch<td>–<tr><td colspan="3">Neu<tr><td colspan="2">Summe<td>1.249,50</table>`;

  test('the best one gives its rows, with spans filled in and no banner or total', () => {
    const found = find(html, '', object({ title: string, brand: string, price: number, url: string }), 'de');
    expect(found.value).toEqual([
      { title: 'Lampe', brand: 'Acme', price: 1249.5, url: 'https://shop.example/a' },
      { title: 'Tisch', brand: 'Acme' },
    ]);
    expect(found.evidence['/0/price']).toMatchObject({ method: 'label', quote: '1.249,50' });
  });

  test('a column gives scalars', () => expect(find(html, 'days', string).value).toEqual(['Monday']));
});

describe('cards', () => {
  const card = (id, price, extra = '') => `<div class="tile ${extra}"><a href="/${id}"><img data-src="/${id}.jpg"></a>
    <h3><a href="/${id}">Lamp ${id}</a></h3>${price}<button>Add to cart</button></div>`;
  const html = `<nav><ul><li><a href="/x">Lamps under $50</a><li><a href="/y">Lamps under $90</a></ul></nav><main>
    <div class="row">${card('z', '$1', 'slick-cloned')}${card('a', '<p><del>$30</del> $19<sup>99</sup></p><p>Save $10</p>')}
    ${card('b', '<span class="price-regular">$9</span><span class="price-sale">$7</span><i title="4.5 out of 5"></i>')}</div>
    <div class="row">${card('c', '')}${card('d', '<p>$5</p><p>SKU: D-4</p>')}${card('d', '<p>$5</p><p>SKU: D-4</p>')}</div></main>`;

  test('each gives what it has, once', () => {
    const item = object({ name: string, price: number, old_price: number, rating: number, sku: string });
    expect(find(html, 'products', item).value).toEqual([
      { name: 'Lamp a', price: 19.99, old_price: 30 },
      { name: 'Lamp b', price: 7, old_price: 9, rating: 4.5 },
      { name: 'Lamp c' },
      { name: 'Lamp d', price: 5, sku: 'D-4' },
    ]);
  });

  test('addresses are absolute', () => {
    expect(find(html, '', object({ link: string, photo: string })).value[0]).toEqual({
      link: 'https://shop.example/a',
      photo: 'https://shop.example/a.jpg',
    });
  });

  test('products are not taken for reviews or people', () => {
    expect(find(html, 'reviews', object({ title: string, rating: number }))).toBeUndefined();
    expect(find(html, 'staff', object({ name: string, email: string, phone: string }))).toBeUndefined();
  });

  test('parts are found by their classes', () => {
    const review = (who) => `<div class="review"><b class="review__author">By ${who}</b>
      <time datetime="2024-05-03">May 3</time><div class="review-text">${who} liked it.</div></div>`;
    const item = object({ author: string, date: { type: 'string', format: 'date' }, text: string });
    expect(find(review('Ann') + review('Bo'), 'reviews', item).value[1]).toEqual({
      author: 'Bo',
      date: '2024-05-03',
      text: 'Bo liked it.',
    });
  });
});

describe('scalars', () => {
  const html = `<h1>Soup</h1><h2>Ingredients for 4</h2><ul><li>▢ 2 leeks</ul><h3>To serve</h3><ul><li>Bread</ul>
    <h2>Method</h2><p>1. Chop.</p><p>2. Boil.</p><h2>Notes</h2><ul><li>Keeps<li>Freezes</ul>
    <p class="post-tags"><a href="/t/1">winter</a>, <a href="/t/2">quick</a></p>`;

  test.each([
    ['ingredients', ['2 leeks', 'Bread']],
    ['steps', ['Chop.', 'Boil.']],
    ['tags', ['winter', 'quick']],
    ['features', undefined],
  ])('%s', (name, expected) => expect(find(html, name, string)?.value).toEqual(expected));
});
