import { LIMITS, TREE_SCHEMA } from '@sheaf/contract';
import { Ajv } from 'ajv';
import spec from 'commonmark-spec';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { treeToHtml } from '../src/html/tree-to-html.ts';
import { makeStructure, parseMarkdown, renderHtml } from '../src/index.ts';
import { documents, format, soups } from './support.ts';

const isTree = new Ajv().compile(TREE_SCHEMA);
const html = (text) => treeToHtml(parseMarkdown(text).tree.children);
const inline = (text) => html(text).slice(3, -5);

describe('CommonMark', () => {
  // GFM links the bare addresses that CommonMark leaves as text.
  const LINKED_BY_GFM = new Set([602, 608, 611, 612]);

  it('gives the HTML of every example of the specification, from a valid tree', () => {
    expect(spec.tests).toHaveLength(652);
    for (const example of spec.tests) {
      const { tree } = parseMarkdown(example.markdown.replaceAll('→', '\t'));
      const expected = example.html.replaceAll('→', '\t');
      const actual = treeToHtml(tree.children);
      if (LINKED_BY_GFM.has(example.number)) {
        expect.soft(actual).toContain('<a href');
        expect.soft(actual.replace(/<\/?a\b[^>]*>/g, '')).toBe(expected);
      } else expect.soft(actual, `example ${example.number}`).toBe(expected);
      expect(isTree(tree)).toBe(true);
    }
  });
});

describe('GFM', () => {
  it.each([
    ['~~a~~ ~b~ ~~~c~~~ ~d~~', '<del>a</del> <del>b</del> ~~~c~~~ ~d~~'],
    ['from ~5 to ~10', 'from ~5 to ~10'],
    ['[~a~](b)', '<a href="b"><del>a</del></a>'],
    ['(www.a.org/b_(c)_d).', '(<a href="http://www.a.org/b_(c)_d">www.a.org/b_(c)_d</a>).'],
    ['*https://a.org/__b__/c*', '<em><a href="https://a.org/__b__/c">https://a.org/__b__/c</a></em>'],
    ['www.a.org/?q=1&hl;', '<a href="http://www.a.org/?q=1">www.a.org/?q=1</a>&amp;hl;'],
    ['见https://a.org。好', '见<a href="https://a.org">https://a.org</a>。好'],
    ['to a.b-c_d@e.org.', 'to <a href="mailto:a.b-c_d@e.org">a.b-c_d@e.org</a>.'],
    ['[www.a.org](b)', '<a href="b">www.a.org</a>'],
    ['file.md a.org pkg@1.2.3 www.a_b.org a@b.c- http://', 'file.md a.org pkg@1.2.3 www.a_b.org a@b.c- http://'],
  ])('reads %s', (text, expected) => expect(inline(text)).toBe(expected));

  it('reads task boxes, but not escaped or later ones', () => {
    const [list] = parseMarkdown('- [x] a\n- [ ] b\n- \\[x] c\n- d [x] e').tree.children;
    expect(list.items.map((item) => [item.checked, item.children[0].content[0].text])).toEqual([
      [true, 'a'],
      [false, 'b'],
      [undefined, '[x] c'],
      [undefined, 'd [x] e'],
    ]);
  });

  it('reads tables', () => {
    const cell = (text) => [{ type: 'text', text }];
    expect(parseMarkdown('a|b\n:-:|-\nc\\|d').tree.children).toEqual([
      { type: 'table', alignments: ['center', null], header: [cell('a'), cell('b')], rows: [[cell('c|d'), []]] },
    ]);
  });
});

describe('the tree', () => {
  it('lets a heading own what follows, and merges text', () => {
    const text = (value) => [{ type: 'text', text: value }];
    const heading = (level, title, children) => ({ type: 'heading', level, content: text(title), children });
    expect(parseMarkdown('# A\n### B\nc &amp;\n\\*d\n## E').tree.children).toEqual([
      heading(1, 'A', [heading(3, 'B', [{ type: 'paragraph', content: text('c &\n*d') }]), heading(2, 'E', [])]),
    ]);
  });

  it.each(['> '.repeat(5000), '- '.repeat(5000), '*'.repeat(5000), '['.repeat(5000), '!['.repeat(5000)])(
    'keeps deeply nested text (%#)',
    async (marks) => {
      const document = parseMarkdown(`${marks}deep${marks[0] === '*' ? marks : ''}\n\nafter`);
      expect(JSON.stringify(document.tree)).toMatch(/deep.*after/);
      expect(await renderHtml(document)).toContain('deep');
    },
  );

  it('is valid for any text', () => fc.assert(fc.property(soups, (text) => isTree(parseMarkdown(text).tree))));

  it('loses no text', () =>
    fc.assert(
      fc.asyncProperty(documents, async (text) => {
        const words = (from) => from.match(/mill|Grain|1987|über|水車小屋|😀|bold/g);
        expect(words(await format(text, 'text'))).toEqual(words(text));
      }),
    ));

  it('is the same, in every format, with a BOM, CRLF or CR', () =>
    fc.assert(
      fc.asyncProperty(documents, fc.constantFrom('\r\n', '\r'), async (text, lineEnd) => {
        const formats = ['tree', 'sections', 'tables', 'codeBlocks', 'validation'].map((type) => ({ type }));
        const saved = parseMarkdown(`\uFEFF${text.replaceAll('\n', lineEnd)}`);
        expect(await makeStructure(saved, formats)).toEqual(await makeStructure(parseMarkdown(text), formats));
      }),
    ));

  it('is the same with tabs', () =>
    expect(parseMarkdown('#\tA\n-\tb\n\t-\t[x]\tc').tree).toEqual(parseMarkdown('# A\n- b\n  - [x] c').tree));

  it('refuses a document past the limit', () =>
    expect(() => parseMarkdown('é'.repeat(LIMITS.markdownBytes / 2 + 1))).toThrow(
      expect.objectContaining({ code: 'DOCUMENT_TOO_LARGE' }),
    ));
});

describe('front matter', () => {
  it.each([
    ['---\ntitle: A\ndate: 2024-01-02\ntags: [a]\n---', { title: 'A', date: '2024-01-02', tags: ['a'] }],
    [
      '---\nid: 12345678901234567890\nn: .inf\nm:\n\tk: 1\n...',
      { id: '12345678901234567890', n: 'Infinity', m: { k: 1 } },
    ],
    ['+++\na = 1979-05-27 07:32:00-08:00\nb = 1979-05-27\n+++', { a: '1979-05-27 07:32:00-08:00', b: '1979-05-27' }],
    ['---\n__proto__: 1\n---', JSON.parse('{"__proto__":1}')],
  ])('reads %j', async (matter, values) => {
    const document = parseMarkdown(`${matter}\n# B`);
    expect(JSON.stringify(document.frontMatter)).toBe(JSON.stringify(values));
    expect(document.tree.metadata).toBe(document.frontMatter);
    expect(await format(`${matter}\n# B`, 'sections')).toMatchObject([
      { id: 'b', startLine: matter.split('\n').length + 1 },
    ]);
  });

  it.each(['---\n\nNote: prose\n\n---\n', '---\nSome words\n---\n', '---\n# Title\n---\n'])(
    'leaves %j as Markdown',
    (text) => {
      expect(parseMarkdown(text)).toMatchObject({ frontMatter: null, warnings: [] });
      expect(html(text)).toMatch(/^<hr/);
    },
  );

  const bomb = Array.from({ length: 12 }, (_, n) => `k${n + 1}: &k${n + 1} [${`*k${n},`.repeat(9)}]`).join('\n');
  it.each([`k0: &k0 x\n${bomb}\n---`, 'a: &a [*a]\n---', 'a: [\n---', 'a: 1\na: 2\n---', 'a: 1'])(
    'reports broken front matter and keeps its text (%#)',
    async (rest) => {
      const text = `---\n${rest}\n`;
      expect(parseMarkdown(text)).toMatchObject({ frontMatter: null, warnings: [expect.stringContaining('broken')] });
      expect((await format(text, 'validation')).valid).toBe(false);
      expect(await format(text, 'text')).toContain(rest.slice(0, 3));
    },
  );

  it('is not looked for in a scraped page', () => {
    const { tree, frontMatter } = parseMarkdown('---\na: 1\n---', { metadata: { title: 'T' } });
    expect([frontMatter, tree.metadata, tree.children.length]).toEqual([null, { title: 'T' }, 2]);
  });
});
