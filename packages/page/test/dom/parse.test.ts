import { LIMITS } from '@sheaf/contract';
import fc from 'fast-check';
import { parse, serialize } from 'parse5';
import { expect, test } from 'vitest';
import { outerHtml, parseHtml, selectOne, visibleText, walk } from '../../src/index.ts';

test.each([
  '',
  'bare text',
  '<title>a &amp; <b></title><meta charset=utf-8><p>one<p>two<div>three</div>',
  '<HTML LANG=en><BODY CLASS="a">x</body></html><p>after the end',
  '<ul><li>a<ul><li>b<li>c</ul><li><div>d<li>e</ul><dl><dt>f<dd>g<dt>h</dl>',
  '<table><caption>c<col><tr><td>1<td>2<tr><th>3<tfoot><td>4</table>',
  '<table>stray<div>block</div><tr><td>cell</td>more</table>',
  '<table><form><tr><td><table><td>inner</table>outer</div></td></tr></form></table>',
  '<td>no table</td><tr>at all',
  '<p><b>bold<p>still bold</b> plain',
  '<b>1<i>2</b>3</i>4',
  '<b>1<div>2</b>3</div>',
  '<a href=1>one<a href=2>two',
  '<font size=2><table><td>not inside</font></table>after',
  '<h1>a<h2>b</h1>c</p></br>',
  '<span><div>kept open</span> here</div>',
  '<div/>not closed',
  '<svg><path d="M0"/><title>t</title><text><![CDATA[a<b]]></text></svg>after',
  '<svg><g><p>breaks out',
  '<math><mi>x</mi><mspace/><mtext><b>y</b></mtext></math>',
  '<template><tr><td>row</td></tr></template><p>x',
  '<select><optgroup><option>a<option>b<optgroup><option>c</select>',
  '<pre>\nfirst\r\nsecond</pre><textarea>\n<b>&lt;</textarea>',
  '<script>if (a<b) x("</div>&amp;")</script><style>a>b{}</style>',
  '<script><!--\ndocument.write("<script>x</script>");\n//--></script><p>text',
  '<p title="a&amp;b&copy=1" hidden>&copy &notit; &#x1F600;&#150; a < b',
  '<p>cut off <a href="/x',
])('builds the same tree as parse5 for %j', (html) => {
  expect(outerHtml(parseHtml(html))).toBe(serialize(parse(html)));
});

test('CDATA in HTML ends at the first >', () => {
  expect(visibleText(parseHtml('<![CDATA[<br><p>shown</p>'))).toBe('shown');
});

test('a noscript in the head does not end the head', () => {
  const root = parseHtml('<head><noscript><img src=x></noscript><title>T</title></head>Text');
  expect(selectOne(root, 'head > title').textContent).toBe('T');
  expect(visibleText(root)).toBe('Text');
});

test('tag soup keeps all its text, in the order that parse5 gives', () => {
  const names = ['p', 'div', 'b', 'i', 'a', 'span', 'ul', 'li', 'table', 'tr', 'td', 'h1', 'body'];
  const token = fc.constantFrom(...names.flatMap((name) => [`<${name}>`, `</${name}>`]), ...'1234567');
  fc.assert(
    fc.property(fc.array(token, { maxLength: 25, size: 'max' }), (tokens) => {
      const html = `<!doctype html>${tokens.join('')}`;
      expect(parseHtml(html).textContent).toBe(serialize(parse(html)).replace(/<[^>]*>/g, ''));
    }),
    { numRuns: 2000 },
  );
});

test('a declarative shadow root is read in displayed order', () => {
  const html = `<x-card><template shadowrootmode=open><h2><slot name=title>none</slot></h2><p>middle</p><slot></slot>
    <p><slot name=foot>fallback</slot></template>body<span slot=title>Title</span><i slot=other>unshown</i></x-card>`;
  expect(visibleText(parseHtml(html))).toBe('Title middle body fallback');
});

test('nesting past the limit is flattened with a warning', () => {
  const warnings = [];
  const root = parseHtml(`${'<div>a'.repeat(3000)}${'</div>'.repeat(3000)}<p>end`, warnings);
  let depth = 0;
  let deepest = 0;
  walk(
    root,
    (node) => {
      if (node.nodeType === 1) deepest = Math.max(deepest, ++depth);
    },
    () => depth--,
  );
  expect(deepest).toBeLessThanOrEqual(LIMITS.pageDepth + 1);
  expect(visibleText(root)).toBe(`${'a '.repeat(3000)}end`);
  expect(selectOne(root, 'body > p')).toBeDefined();
  expect(warnings).toEqual([expect.stringContaining('flattened')]);
});

test('too many nodes are refused', () => {
  expect(() => parseHtml('<br>'.repeat(LIMITS.pageNodes + 1))).toThrow(
    expect.objectContaining({ code: 'SCRAPE_PAGE_TOO_COMPLEX' }),
  );
});
