import { expect, test } from 'vitest';
import { innerHtml, matches, parseHtml, selectAll, selectOne, visibleText } from '../../src/index.ts';

const root = parseHtml(`<table><tr><td>cell</table><template><li>inert</li></template>
  <ul id=list><li class=x>a<li>b<ol><li>c</ol><li class=x data-N=1>d</ul>`);

test.each([
  ['table > tbody > tr', ['cell']],
  ['#list > LI:nth-child(odd)', ['a', 'd']],
  ['#list > :nth-last-of-type(1)', ['d']],
  ['li:has(ol) + li, [data-n="1"]', ['d']],
  ['li:not(:has(li))', ['a', 'c', 'd']],
  [':root > body > table', ['cell']],
])('%s', (selector, texts) => {
  expect(selectAll(root, selector).map(visibleText)).toEqual(texts);
});

test('a selector can start from the element that it is run on', () => {
  const list = selectOne(root, '#list');
  expect(selectAll(list, '> li')).toHaveLength(3);
  expect(selectAll(selectOne(root, 'ol'), ':scope > li').map(innerHtml)).toEqual(['c']);
  expect(matches(list, 'body > ul')).toBe(true);
});

test.each(['', 'a[', 'a >', 'p:nope', 'li:nth-child(x)', 'p::before', 'a'.repeat(3000)])(
  'refuses selector %#',
  (selector) => {
    expect(() => selectAll(root, selector)).toThrow(expect.objectContaining({ code: 'INVALID_SELECTOR' }));
  },
);

test('visible text parts blocks, joins inline elements and skips what is not shown', () => {
  const html = '<p>a<b>b</b></p><p>c<br>d&nbsp;<script>no</script><i hidden>no</i><i style="display: none">no</i>e';
  expect(visibleText(parseHtml(html))).toBe('ab c d e');
});
