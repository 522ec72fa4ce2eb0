import { expect, test } from 'vitest';
import { isSameTemplate, templateOf } from '../../src/learn/index.ts';
import { pageOf } from './core-support.ts';

const links = [...'abcdefghijklmnop'].map((name) => `<div class="link-${name}"><a>${name}</a></div>`).join('');
const framed = (body) => templateOf(pageOf(`<header>${links}</header>${body}<div id="footer">${links}</div>`));
const product = (id, rows, extra = '', prefix = '') =>
  framed(`<div class="${prefix}product" id="p${id}"><h1>Item ${id}</h1><b class="${prefix}price">$${id}</b>${extra}
    <table class="${prefix}specs">${'<tr><th>a<td>b'.repeat(rows)}</table></div>`);

test('pages of one template match, whatever their text, list lengths and optional parts', () => {
  expect(isSameTemplate(product(1, 1), product(2345, 40, '<p class="sale">Sale</p><p><em>New</em></p>'))).toBe(true);
});

test('another template or a redesign does not, though header and footer stay', () => {
  const article = framed('<article class="post"><h1>News</h1><p class="by">Ann</p></article>');
  expect(isSameTemplate(product(1, 3), article)).toBe(false);
  expect(isSameTemplate(product(1, 3), product(1, 3, '', 'new-'))).toBe(false);
});
