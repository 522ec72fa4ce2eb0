import { openPage } from '@sheaf/page';
import { expect, test } from 'vitest';
import { findPairs } from '../src/sources/pairs/index.ts';

const pairsOf = (html) =>
  findPairs(
    openPage({ url: 'https://shop.example/', body: Buffer.from(html), contentType: 'text/html; charset=utf-8' }),
  )
    .map(({ label, text }) => `${label}=${text}`)
    .join('|');

test.each([
  '<dl><dt>SKU</dt><dd>A1</dd><div><dt>Net weight:</dt><dd>2 kg</dd></div></dl>',
  '<table><tr><th>SKU<td>A1<tr><td>Net weight<td>:<td>2 kg</table>',
  '<table><tr><th>SKU<td>A1<th>Net weight<td>2 kg</table>',
  '<div hidden><table><tr><th>SKU<td>A1<tr><th>Net weight<td>2 kg</table></div>',
  '<p>SKU: A1<br>Net weight: 2 kg</p>',
  '<p>SKU: A1 | Net weight: 2 kg</p>',
  '<p>SKU: A1 Net weight: 2 kg</p>',
  '<p>SKU：A1，Net weight：2 kg</p>',
  '<p><b>SKU</b>: <i>A</i>1 <b>Net weight:</b> 2 kg</p>',
  '<div><div>SKU</div><div>A1</div></div><div><div>Net weight</div><div>2 kg</div></div>',
  '<p><span class="label">SKU</span><span class="value">A1</span></p><div>Net weight:</div><div>2 kg</div>',
])('reads %s', (html) => expect(pairsOf(html)).toBe('SKU=A1|Net weight=2 kg'));

test('a colon within a value stays there', () => {
  expect(pairsOf('<p>Title: Star Maps: A History</p><p>Opens: 10:30</p><p>Site: https://a.example/</p>')).toBe(
    'Title=Star Maps: A History|Opens=10:30|Site=https://a.example/',
  );
});

test.each([
  '<p>Doors open at 10:30</p>',
  '<p>See https://a.example/b</p>',
  '<p>She said: nothing at all</p>',
  '<p>After a long and rainy week in the hills, one thing stood out: mud.</p>',
  '<table><tr><th>Name<th>Price<th>Size<th>Colour<tr><td>Lamp<td>4<td>S<td>Red</table>',
])('finds none in %s', (html) => expect(pairsOf(html)).toBe(''));
