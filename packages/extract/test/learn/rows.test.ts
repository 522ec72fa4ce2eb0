import { expect, test } from 'vitest';
import { format, list, number, object, string } from '../support.ts';
import { learn } from './core-support.ts';

const goods = (...names) => names.map((name, at) => ({ name, price: 10 + (at % 2) }));
const FIRST = goods('Lamp', 'Desk', 'Sofa', 'Rug');
const OTHER = goods('Pen', 'Ink', 'Pad', 'Clip', 'Tape');
const rows = list(object({ name: string, price: number }));
const each = (items, row) => items.map(row).join('');
const card = ({ name, price }, at) =>
  `<div class="card${at < 2 ? ' promoted' : ''}"><h3><a href="/${name}">${name}</a></h3><span>$${price}</span></div>`;

const LAYOUTS = {
  cards: (items) => `<div class="results">${each(items, card)}</div>
    <div class="viewed">${each(goods('Vase', 'Mug', 'Jug'), card)}</div>`,
  'cards in rows of two': (items) =>
    `<main>${each([0, 2, 4], (at) => `<div class="line">${each(items.slice(at, at + 2), card)}</div>`)}</main>`,
  table: (items) => `<table><tr><td>Help<td>5</table><table><tr><th>No.<th>Item<th>Cost</tr>
    ${each(items, ({ name, price }, at) => `<tr><td>${at}<td>${name}<td>${price}`)}</table>`,
  'table with plain headings': (items) => `<table id="t"><tr><td>Item<td>Cost</tr>
    ${each(items, ({ name, price }) => `<tr><td>${name}<td>${price}`)}</table>`,
  lines: (items) =>
    `<ul><li>Home<li>Help</ul><h2>Menu</h2><ul>${each(items, ({ name, price }) => `<li>${name} – $${price}`)}</ul>`,
  'generated names': (items) => `<nav><div><p>Home</p></div></nav><section>
    ${each(items, ({ name, price }) => `<div class="css-1a2b3c"><p>${name}</p><p>$${price}</p></div>`)}</section>`,
};

test.each(Object.keys(LAYOUTS).flatMap((layout) => [1, 2, 4].map((count) => [layout, count])))(
  'reads every row of %s from %i',
  (layout, count) => {
    const { read, fields } = learn(rows, [[LAYOUTS[layout](FIRST), FIRST.slice(0, count)]]);
    expect(fields.items).toEqual({ learned: true, reproduced: 1, examples: 1 });
    expect(read(LAYOUTS[layout](OTHER))).toEqual(OTHER);
  },
);

test('learns lists, links and optional fields inside rows', () => {
  const post = ({ title, url, note, tags, replies }) => `<article><h2><a href="${url}">${title}</a></h2>
    ${note ? `<p class="note">${note}</p>` : ''}<p>Share</p><ul>${each(tags, (tag) => `<li>${tag}`)}</ul>
    ${each(replies, ({ by, text }) => `<div class="reply"><b>${by}</b><q>${text}</q></div>`)}</article>`;
  const posts = (...titles) =>
    titles.map((title, at) => ({
      title,
      url: `https://shop.example/${at}`,
      ...(at % 2 === 1 && { note: `Edited ${at}` }),
      tags: ['red', 'tall', 'old'].slice(at),
      replies: ['Ann', 'Bob'].map((by) => ({ by, text: `Reply ${at}${by.length} of ${by[0]}` })),
    }));
  const replies = list(object({ by: string, text: string }));
  const schema = object({
    posts: list(object({ title: string, url: format('uri'), note: string, tags: list(string), replies })),
  });
  const [first, other] = [posts('One', 'Two', 'Six'), posts('Ten', 'Five', 'Nine')];
  const { read } = learn(schema, [[each(first, post), { posts: first.slice(0, 2) }]]);
  expect(read(each(other, post))).toEqual({ posts: other });
});

test('names a field of the rows that is not on the page', () => {
  const values = FIRST.map(({ name }) => ({ name, mood: 'cheerful' }));
  const { fields } = learn(list(object({ name: string, mood: string })), [[LAYOUTS.cards(FIRST), values]]);
  expect(fields.items).toMatchObject({ reproduced: 0, message: expect.stringContaining('/0/mood') });
});
