import { LIMITS } from '@sheaf/contract';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { useService } from './support/service.ts';

const GUIDE = `<!doctype html><title>Milling | Field Notes</title>
<meta property="og:site_name" content="Field Notes"><meta name="keywords" content="flour, stone">
<meta property="article:published_time" content="2025-03-04">
<script type="application/ld+json">{"@type": "Article", "headline": "Milling"}</script>
<main><h1>Milling</h1><p>See <a href="/stones" title="Stones">the stones</a>. <img src="/m.png" alt="Mill"></p>
<h2>Yields</h2><table><tr><th>Crop<th>Flour<tr><td>Rye<td>70%</table>
<h2>Script</h2><pre><code class="language-sh">grind --fine</code></pre></main>`;

const { sheaf, site, requestsFor } = useService({
  '/guide': GUIDE,
  '/talk.srt': (_, response) => response.end('1\r\n00:00:01,000 --> 00:00:02,500\r\nGood morning.\r\n'),
});
const analyze = async (markdown, formats) => (await sheaf.post('/v2/markdown', { markdown, formats })).body;
const jq = (query) => ({ type: 'jq', query });

describe('as scrape formats', () => {
  it('gives them all from one page', async () => {
    const names = [
      'markdown',
      'text',
      'tree',
      'toc',
      'sections',
      'chunks',
      'codeBlocks',
      'linkDetails',
      'imageDetails',
    ];
    const formats = [
      ...names,
      'tables',
      'stats',
      'structuredData',
      jq('.. | objects | select(.type == "code_block") | .text'),
    ];
    const data = await sheaf.scrape(site.url('/guide'), { formats });
    expect(data).toMatchObject({
      text: expect.stringContaining('See the stones.'),
      tree: {
        metadata: {
          source: site.url('/guide'),
          title: 'Milling',
          tags: ['flour', 'stone'],
          date: expect.stringMatching(/^2025-03-04/),
        },
      },
      jq: ['grind --fine'],
      toc: [{ id: 'milling', children: [{ id: 'yields' }, { id: 'script' }] }],
      sections: [{ parentId: null }, { breadcrumb: 'Milling > Yields', parentId: 'milling' }, { id: 'script' }],
      codeBlocks: [{ language: 'sh', code: 'grind --fine' }],
      linkDetails: [{ text: 'the stones', url: site.url('/stones'), line: 3 }],
      imageDetails: [{ alt: 'Mill', url: site.url('/m.png') }],
      tables: [{ records: [{ Crop: 'Rye', Flour: '70%' }] }],
      stats: { headings: 3, tables: 1 },
      structuredData: { jsonLd: [{ '@type': 'Article' }], microdata: [], openGraph: { 'og:site_name': 'Field Notes' } },
    });
    expect(data.chunks.map(({ heading }) => heading)).toEqual(['Milling', 'Yields', 'Script']);
    for (const { content, start, end } of data.chunks) expect(data.markdown.slice(start, end)).toBe(content);

    const validate = new Ajv().compile((await sheaf.get('/v2/markdown/schema')).body);
    expect([validate(data.tree), validate({ type: 'document', children: [{ type: 'heading' }] })]).toEqual([
      true,
      false,
    ]);
  });

  it('gives a transcript, or says that there is none', async () => {
    const { transcript } = await sheaf.scrape(site.url('/talk.srt'), { formats: ['transcript'] });
    expect(transcript).toEqual([{ speaker: null, start: 1, end: 2.5, text: 'Good morning.' }]);
    expect(await sheaf.scrape(site.url('/guide'), { formats: ['transcript'] })).toMatchObject({
      transcript: [],
      warning: expect.stringContaining('transcript is empty'),
    });
  });

  it.each([false, true])("refuses a bad query with jq's message before any fetch (async: %s)", async (async) => {
    const { status, body } = await sheaf.post('/v2/scrape', {
      url: site.url('/untouched'),
      formats: [jq('.[')],
      async,
    });
    expect([status, body.code, body.error]).toEqual([400, 'INVALID_QUERY', expect.stringContaining('syntax error')]);
    expect(requestsFor('/untouched')).toEqual([]);
  });
});

describe('POST /v2/markdown', () => {
  it('gives the tree by default, with front matter as its metadata', async () => {
    expect((await analyze('---\ntitle: Rye\ntags: [a]\n---\nHi')).data.tree).toEqual({
      type: 'document',
      metadata: { title: 'Rye', tags: ['a'] },
      children: [{ type: 'paragraph', content: [{ type: 'text', text: 'Hi' }] }],
    });
  });

  it('gives sanitised HTML, front matter and validation, the same with a BOM and CRLF', async () => {
    const text = '+++\ntitle = "Rye"\n+++\n**Hi** <script>alert(1)</script>\n\n```js\nopen';
    const formats = ['html', 'frontmatter', 'validation', 'chunks'];
    const { data } = await analyze(text, formats);
    expect(data).toMatchObject({
      frontmatter: { title: 'Rye' },
      validation: { valid: false, problems: [{ line: 6 }] },
    });
    expect(data.html).toContain('<strong>Hi</strong>');
    expect(data.html).not.toContain('<script');
    expect((await analyze(`\ufeff${text.replaceAll('\n', '\r\n')}`, formats)).data).toEqual(data);
  });

  it('lets a document of a list fail alone', async () => {
    const documents = ['# 1', '# one', 'a'.repeat(LIMITS.markdownBytes + 1), '# 3'];
    expect((await analyze(documents, [jq('.children[0].content[0].text | tonumber')])).data).toMatchObject([
      { success: true, jq: [1] },
      { success: false, code: 'INVALID_QUERY' },
      { success: false, code: 'DOCUMENT_TOO_LARGE' },
      { success: true, jq: [3] },
    ]);
  });

  it('stops an endless query, and goes on working', async () => {
    const { body } = await sheaf.post('/v2/markdown', {
      markdown: 'a',
      formats: [jq('until(false; .)')],
      timeout: 1500,
    });
    expect(body.code).toBe('SCRAPE_TIMEOUT');
    expect((await analyze('a', [jq('.type')])).data.jq).toEqual(['document']);
  });

  it.each([
    [['structuredData'], /not one of/],
    [['jq'], /needs options/],
    [[{ type: 'chunks', maxToken: 100 }], /"maxTokens"/],
    [[{ type: 'sections', minLevel: 3, maxLevel: 2 }], /minLevel/],
  ])('refuses the formats %j', async (formats, message) => {
    expect(await analyze('a', formats)).toMatchObject({ code: 'BAD_REQUEST', error: expect.stringMatching(message) });
  });
});

it('writes JSON as Markdown that reads back', async () => {
  const value = [{ crop: 'rye | wheat', note: '*late*' }];
  const { markdown } = (await sheaf.post('/v2/markdown/from-json', { value })).body.data;
  expect((await analyze(markdown, ['tables'])).data.tables[0].records).toEqual(value);
  expect((await sheaf.post('/v2/markdown/from-json', {})).status).toBe(400);
});
