import fc from 'fast-check';
import { expect, test } from 'vitest';
import { markdownOf } from '../support.ts';
import { paragraph, repeat, site } from './site.ts';

const MAIN = { onlyMainContent: true };
const NAV = '<nav><a href=/>Home</a> <a href=/about>About</a></nav>';

test.each([
  ['short paragraphs', '<p>One.</p><p>Two.</p><p>Three.</p>'],
  ['a heading and a list', '<h1>Flours</h1><ul><li>Rye<li>Spelt</ul>'],
  ['a lone table', '<table><tr><th>A<th>B<tr><td>1<td>2</table>'],
  ['an image', '<h1>Weir</h1><img src=/a.png alt=A>'],
  ['a price', '<h1>Mill</h1><div>€12</div>'],
  ['an index of links', `<h1>Index</h1><div>${repeat(30, (i) => `<p><a href=/${i}>Page ${i}</a></p>`)}</div>`],
  ['cards that are links', `<p>Mills</p><div>${repeat(30, (i) => `<a href=/${i}><h2>Mill ${i}</h2>$${i}</a>`)}</div>`],
])('a plain page of %s loses only its furniture', (_, html) => {
  expect(markdownOf(`${NAV}${html}<footer>© Mill</footer>`, MAIN)).toBe(markdownOf(html));
});

const box = fc
  .tuple(
    fc.constantFrom('div', 'nav', 'aside', 'footer', 'p', 'pre', 'h2', 'ul', 'article', 'button'),
    fc.constantFrom('', 'sidebar', 'content', 'comments', 'price', 'cookie'),
    fc.constantFrom('Word', '<a href=/x>Link</a>', '$5', paragraph(1)),
  )
  .map(([tag, name, text]) => `<${tag} class="${name}">${text}</${tag}>`);

test('a page with text keeps some, and gains none', () => {
  fc.assert(
    fc.property(fc.array(box, { minLength: 1, maxLength: 30 }), fc.boolean(), (boxes, isFramed) => {
      const html = isFramed ? site('Title', boxes.join('')) : boxes.join('');
      const wordsOf = (options) => markdownOf(html, options).match(/[A-Z][a-z]+|\d+/g) ?? [];
      const kept = wordsOf(MAIN);
      expect(kept.length).toBeGreaterThan(0);
      expect(kept.length).toBeLessThanOrEqual(wordsOf({}).length);
    }),
    { numRuns: 60 },
  );
});
