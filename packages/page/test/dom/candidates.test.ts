import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findElements } from '../../src/dom/walk.ts';
import { matches, parseHtml, selectAll } from '../../src/index.ts';

const root =
  parseHtml(`<div class="a b" id=x><p class=ab>1<p class="b" title="p .a">2</p><DIV class="a:b"><b class=a>3</b></DIV></div>
  <svg><linearGradient class=a /></svg>`);
const compound = fc.constantFrom(
  ...[
    'div',
    'p',
    'P',
    '.a',
    '.b',
    'p.b',
    '.a.b',
    '#x',
    'div#x.a',
    '*',
    'p:nth-child(2)',
    ':first-child',
    'lineargradient',
  ],
  ...[':not(p .a)', ':is(div > p)', '[title="p .a"]', '.a\\:b', 'div:has(> b)'],
);
const selector = fc.tuple(
  fc.array(fc.tuple(compound, fc.constantFrom(' ', '>', ' + ', ' ~ ', ', ')), { maxLength: 2 }),
  compound,
);

test('narrowing the candidates never changes what a selector matches', () => {
  fc.assert(
    fc.property(selector, (parts) => {
      const text = parts.flat(2).join('');
      const all = findElements(root, (element) => matches(element, text));
      expect(selectAll(root, text).map((element) => all.indexOf(element))).toEqual(all.map((_, at) => at));
    }),
    { numRuns: 2000 },
  );
});
