import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { makeStructure, parseMarkdown, renderHtml } from '../src/index.ts';
import { countWords } from '../src/text/words.ts';
import { documents, format, soups } from './support.ts';

const GUIDE = 'Intro\n\n# A\n\none\n\n## B\n### C\n\ntwo\n\nD\n=\n';

describe('sections', () => {
  it('gives each its own content and lines', async () =>
    expect((await format(GUIDE, 'sections')).map(Object.values)).toEqual([
      ['preamble', 0, '', 'Intro', null, '', 1, 1],
      ['a', 1, 'A', 'one', null, 'A', 3, 5],
      ['b', 2, 'B', '', 'a', 'A > B', 7, 7],
      ['c', 3, 'C', 'two', 'b', 'A > B > C', 8, 10],
      ['d', 1, 'D', '', null, 'D', 12, 13],
    ]));

  it.each([
    [{ minLevel: 2, maxLevel: 2 }, ['### C\n\ntwo']],
    [{ includeEmpty: false }, ['Intro', 'one', 'two']],
    [{ id: 'a' }, ['one\n\n## B\n### C\n\ntwo']],
    [{ id: 'preamble' }, ['Intro']],
    [{ id: 'c', includeContent: false }, [undefined]],
  ])('takes %j', async (options, contents) =>
    expect((await format(GUIDE, 'sections', options)).map(({ content }) => content)).toEqual(contents),
  );

  it('warns of an unknown id', async () => {
    const document = parseMarkdown(GUIDE);
    expect(await makeStructure(document, [{ type: 'sections', id: 'z' }])).toEqual({ sections: [] });
    expect(document.warnings).toEqual([expect.stringContaining('"z"')]);
  });

  it('makes ids as GitHub does', async () => {
    const found = await format('x\n# 概要\n# 概要\n# *A* & `b`!\n# ?\n#\n# Preamble', 'sections');
    expect(found.map(({ id }) => id)).toEqual([
      'preamble-1',
      '概要',
      '概要-1',
      'a--b',
      'section',
      'section-1',
      'preamble',
    ]);
  });

  it('covers every line with text once, under unique ids', () =>
    fc.assert(
      fc.asyncProperty(fc.oneof(documents, soups), async (text) => {
        const found = await format(text, 'sections');
        const sources = found.map(({ startLine, endLine }) =>
          text
            .split('\n')
            .slice(startLine - 1, endLine)
            .join('\n'),
        );
        expect(sources.join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
        for (const [index, { content }] of found.entries())
          expect(sources[index].trimEnd().endsWith(content)).toBe(true);
        expect(new Set(found.map(({ id }) => id)).size).toBe(found.length);
      }),
    ));
});

it('nests the table of contents', async () =>
  expect(await format(GUIDE, 'toc', { maxLevel: 2 })).toEqual([
    { id: 'a', level: 1, title: 'A', children: [{ id: 'b', level: 2, title: 'B', children: [] }] },
    { id: 'd', level: 1, title: 'D', children: [] },
  ]));

it('lists links and images on their own lines', async () => {
  const text = '> `a\n> b` [c](/é "T")\n> [d][r] ![e *f*](g)\n\nh|i\n-|-\nj|www.k.org\n\n[r]: /r';
  expect(await format(text, 'linkDetails')).toEqual([
    { text: 'c', url: '/é', title: 'T', isReference: false, line: 2 },
    { text: 'd', url: '/r', title: null, isReference: true, line: 3 },
    { text: 'www.k.org', url: 'http://www.k.org', title: null, isReference: false, line: 7 },
  ]);
  expect(await format(text, 'imageDetails')).toEqual([{ alt: 'e f', url: 'g', title: null, line: 3 }]);
});

it('lists code blocks', async () => {
  const text = '    a\n\n```JS title=b\nc\n```';
  const fenced = { language: 'JS', info: 'JS title=b', code: 'c', line: 3 };
  expect(await format(text, 'codeBlocks')).toEqual([{ language: null, info: null, code: 'a', line: 1 }, fenced]);
  expect(await format(text, 'codeBlocks', { language: 'js' })).toEqual([fenced]);
});

it('gives every column of a table its own key', async () => {
  const [table] = await format('a|a|a_2||`__proto__`\n-|-|-|-|-\n*1*|2|3|4|5', 'tables', { includeCells: true });
  expect(JSON.stringify(table.records)).toBe('[{"a":"1","a_3":"2","a_2":"3","column_4":"4","__proto__":"5"}]');
  expect(table.cells[6]).toEqual({ rowType: 'data', row: 1, column: 1, value: '2' });
});

it('gives plain text', async () =>
  expect(await format('# *A*\n- b<br>c\n\n<div>d &amp; e<script>f</script></div>\n\ng|h\n-|-', 'text')).toBe(
    'A\n\nb\nc\n\nd & e\n\ng\th',
  ));

describe('stats', () => {
  it('counts', async () =>
    expect(await format('# One\n\n[two](x) ![three](y)\n', 'stats')).toMatchObject({
      words: 3,
      characters: 28,
      lines: 3,
      headings: 1,
      links: 1,
      images: 1,
      tables: 0,
      readingMinutes: 0.015,
    }));

  it('counts the words that Intl.Segmenter finds', () => {
    const segmenter = new Intl.Segmenter('en', { granularity: 'word' });
    const part = fc.oneof(
      fc.constantFrom(
        ...' \n\t.,:\'"()-_aZ9éЖ\u0301\u200d\u00a0',
        '我们今天去北京',
        'これは日本語です。',
        'ภาษาไทย',
        'a'.repeat(300),
      ),
      fc.string({ unit: 'grapheme', maxLength: 2 }),
    );
    fc.assert(
      fc.property(fc.array(part, { maxLength: 120, size: 'max' }), (parts) => {
        const text = parts.join('');
        expect(countWords(text)).toBe([...segmenter.segment(text)].filter(({ isWordLike }) => isWordLike).length);
      }),
    );
  });
});

describe('validation', () => {
  it.each([
    ['a\n\n```js\nb', 3, 'never closed'],
    ['> ````\n> a\n> ```\n\nb', 1, 'never closed'],
    ['a\nb [c][d]', 2, '[d] is not defined'],
    ['![c][]', 1, '[c] is not defined'],
    ['a|b\n-|-\n1|2\n1|2|3', 4, 'this row has 3'],
    ['+++\na = 1\nb = \n+++', 3, 'TOML'],
  ])('finds the fault in %j', async (text, line, words) =>
    expect(await format(text, 'validation')).toEqual({
      valid: false,
      problems: [{ line, message: expect.stringContaining(words) }],
    }),
  );

  it.each([
    '- [x] a\n- [ ] b',
    'a[0][1] b[i][j][k]',
    '\\[a][b] [a\\][b]',
    '`[a][b]`',
    'so. [1][2]',
    '[a][b]\n\n[B]: c',
    '```\n```',
    '|a|b|\n|-|-|\n|\\|||',
  ])('finds none in %j', async (text) =>
    expect(await format(text, 'validation')).toEqual({ valid: true, problems: [] }),
  );
});

describe('html', () => {
  const html = (text) => renderHtml(parseMarkdown(text));

  it('keeps what is harmless', async () => {
    const result = await html('# A\n- [x] <kbd>b</kbd> [c](guide.md?a=1&b=2)\n\n|d|\n|-:|\n\n```js\n<e>\n```');
    for (const part of [
      '<h1 id="a">',
      '<input type="checkbox" disabled checked />',
      '<kbd>b</kbd>',
      'href="guide.md?a=1&amp;b=2"',
      '<th align="right">',
      '<code class="language-js">&lt;e&gt;',
    ]) {
      expect(result).toContain(part);
    }
  });

  it.each([
    '<script>alert(1)</script>',
    '<img src=x onerror=alert(1)>',
    '[a](JavaScript:alert(1))',
    '<a href="java&#9;script&colon;alert(1)">a</a>',
    '[a](data:text/html,alert(1))',
    '<iframe srcdoc="alert(1)"></iframe>',
    '<input type="checkbox" onfocus="alert(1)" autofocus>',
  ])('disarms %s', async (text) => expect(await html(text)).not.toContain('alert'));

  it('escapes a half-written entity, so that a browser finds no scheme in it', async () =>
    expect(await html('<a href="&#106avascript:b">a</a>')).toBe('<p><a href="&amp;#106avascript:b">a</a></p>\n'));
});
