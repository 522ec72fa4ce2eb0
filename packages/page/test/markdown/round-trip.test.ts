import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { parseHtml, selectAll, visibleText } from '../../src/index.ts';
import { markdownOf } from '../support.ts';

const renderer = new MarkdownIt({ html: true });
const rendered = (html) => parseHtml(renderer.render(markdownOf(html)));
const RUNS = { numRuns: 1000 };

const TOKENS = [
  ...'ab中 .,!*_`~#>-+=|\\[]():「」"$€😀\n',
  ...[
    'word',
    ' ',
    ' ',
    '1.',
    '2)',
    '---',
    '```',
    '~~',
    '&lt;',
    '&lt;b&gt;',
    '&amp;',
    'amp;',
    '&amp;#35;',
    '&nbsp;',
    'שלום',
  ],
];
const text = fc.array(fc.constantFrom(...TOKENS), { minLength: 1, maxLength: 4 }).map((tokens) => tokens.join(''));
const many = (arbitrary) => fc.array(arbitrary, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(''));
const wrapped = (tags, content) =>
  fc.tuple(fc.constantFrom(...tags), content).map(([tag, inner]) => `<${tag}>${inner}</${tag.split(' ')[0]}>`);

const { inline, block } = fc.letrec((tie) => ({
  inline: many(
    fc.oneof(
      { maxDepth: 4 },
      text,
      text,
      fc.constant('<br>'),
      wrapped(['b', 'i', 'del', 'strong', 'em', 'code', 'span', 'a href="/x_(y)"'], tie('inline')),
      wrapped(['b', 'i', 's'], tie('inline')),
    ),
  ),
  block: many(
    fc.oneof(
      { maxDepth: 3 },
      tie('inline'),
      wrapped(['p', 'h2', 'pre'], tie('inline')),
      wrapped(['div', 'blockquote', 'b', 'a href="/x_(y)"'], tie('block')),
      wrapped(['ul', 'ol', 'ol start="7"'], many(wrapped(['li'], tie('block')))),
      wrapped(['table'], many(wrapped(['tr'], many(wrapped(['td', 'th'], tie('block')))))),
    ),
  ),
}));

test.each([
  ['inline content', inline],
  ['blocks', block],
])('rendering the Markdown of %s gives back its visible text', (_, arbitrary) => {
  fc.assert(
    fc.property(arbitrary, (html) => {
      // A cell has no lists, so there an item's number becomes text.
      fc.pre(selectAll(parseHtml(html), 'table ol').length === 0);
      expect(visibleText(rendered(html))).toBe(visibleText(parseHtml(html)));
    }),
    RUNS,
  );
});

test('a link is never taken for a definition', () => {
  expect(visibleText(rendered('<a href=/x><code>]:a</code></a>'))).toBe(']:a');
});

test('a table parses back to the same cells', () => {
  const row = fc.array(
    inline.map((html) => `x${html}`),
    { minLength: 2, maxLength: 2 },
  );
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 3 }), (rows) => {
      const html = `<table>${rows.map((cells) => `<tr><td>${cells.join('<td>')}`).join('')}</table>`;
      const cellsOf = (root) => selectAll(root, 'td, th').map(visibleText).filter(Boolean);
      expect(cellsOf(rendered(html))).toEqual(cellsOf(parseHtml(html)));
    }),
    { numRuns: 200 },
  );
});

test('code comes back byte for byte, also inside a list and a quote', () => {
  const lines = fc.array(fc.constantFrom('', '  a = 1', '\tb', '```', '- c', '# d  ', '> e'), { maxLength: 6 });
  fc.assert(
    fc.property(lines, fc.constantFrom('', '<ol><li>', '<blockquote>'), (middle, parent) => {
      const source = ['first', ...middle, 'last'].join('\n');
      expect(selectAll(rendered(`${parent}<pre>${source}</pre>`), 'pre')[0].textContent).toBe(`${source}\n`);
    }),
  );
});
