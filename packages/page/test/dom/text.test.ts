import { expect, test } from 'vitest';
import { parseHtml, visibleText } from '../../src/index.ts';
import { markdownOf } from '../support.ts';

test.each([
  ['<span class=a>4.9</span><span>358 reviews</span>', '4.9 358 reviews'],
  ['<span class=a>5</span><span>358 reviews</span>', '5 358 reviews'],
  ['<span class=a>12</span><span class=b>.99</span>', '12.99'],
  ['<span class=a>$</span><span class=b>1</span><span class=c>,299</span>', '$1,299'],
  ['<span class=a>US</span><span class=b>$5</span>', 'US$5'],
  ['<span class=a>Wa</span><span class=b>ter</span>', 'Water'],
  ['<p><span class=c1>In 20</span><span class=c1>24 on You</span><span class=c1>Tube</span>', 'In 2024 on YouTube'],
])('%s reads the same as text and as Markdown', (html, text) => {
  expect([visibleText(parseHtml(html)), markdownOf(html)]).toEqual([text, text]);
});

test('the tokens of code stay together', () => {
  expect(visibleText(parseHtml('<code><span class=a>get</span><span class=b>Item</span></code>'))).toBe('getItem');
});
