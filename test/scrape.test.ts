import { describe, expect, it } from 'vitest';
import { eventually, finalStatus } from './support/eventually.ts';
import { ARTICLE, sendHtml } from './support/pages.ts';
import { useService } from './support/service.ts';

const { sheaf, site, requestsFor } = useService({
  '/notes/threshing': ARTICLE,
  '/moved': (_, response) => response.writeHead(301, { location: '/notes/threshing' }).end(),
  '/gone': (_, response) => sendHtml(response, '<h1>No such page</h1>', 404),
  '/embedded': '<p>A dot <img alt="dot" src="data:image/png;base64,iVBORw0KGgo="></p>',
  '/forged': '<meta name="statusCode" content="500"><meta name="url" content="x"><meta name="error" content="x"><p>Hi',
  '/mislabelled': (_, response) => sendHtml(response, Buffer.from('<p>\xcf\xf0\xe8\xe2\xe5\xf2</p>', 'latin1')),
  '/echo': '<p>Echo</p>',
  '/once': '<p>Once</p>',
});
const article = (options = {}) => sheaf.scrape(site.url('/notes/threshing'), options);

describe('formats', () => {
  it('gives the main content as Markdown by default, and nothing that was not asked for', async () => {
    const document = await article();
    expect(Object.keys(document).sort()).toEqual(['markdown', 'metadata']);
    expect(document.markdown).toContain('# Threshing by hand');
    expect(document.markdown).toContain(`[winnowing](${site.url('/notes/winnowing')})`);
    expect(document.markdown).not.toMatch(/Privacy policy|Shop/);
  });

  it('gives every other format', async () => {
    const attributes = { type: 'attributes', selectors: [{ selector: 'article a', attribute: 'data-id' }] };
    const document = await article({ formats: ['html', { type: 'rawHtml' }, 'links', 'images', attributes] });
    expect(document.html).toContain('<h1>Threshing by hand</h1>');
    expect(document.html).not.toContain('<nav');
    expect(document.rawHtml).toBe(ARTICLE);
    expect(document.links).toEqual(
      ['/', '/shop', '/contact', '/notes/winnowing', '/privacy'].map((path) => site.url(path)),
    );
    expect(document.images).toEqual([site.url('/flail.jpg')]);
    expect(document.attributes).toEqual([{ selector: 'article a', attribute: 'data-id', values: ['7'] }]);
    expect(document.markdown).toBeUndefined();
  });
});

describe('metadata', () => {
  it('describes the page and the response', async () => {
    const written = site.url('/moved').replace('http://', '');
    const { metadata } = await sheaf.scrape(written);
    expect(metadata).toMatchObject({
      sourceURL: written,
      url: site.url('/notes/threshing'),
      statusCode: 200,
      contentType: expect.stringContaining('text/html'),
      renderedWith: 'http',
      title: 'Threshing by hand | Field Notes',
      headline: 'Threshing by hand',
      description: 'How grain is parted from straw.',
      language: 'en',
      publishedDate: expect.stringMatching(/^2025-03-04/),
      canonicalUrl: site.url('/threshing'),
      ogSiteName: 'Field Notes',
      'og:site_name': 'Field Notes',
    });
    expect(Date.parse(metadata.fetchedAt)).toBeGreaterThan(0);
  });

  it("treats a site's 404 as a success", async () => {
    const { markdown, metadata } = await sheaf.scrape(site.url('/gone'));
    expect([markdown, metadata.statusCode, metadata.error]).toEqual(['# No such page', 404, 'Not Found']);
  });

  it('does not let a page set the facts of the response', async () => {
    const { metadata } = await sheaf.scrape(site.url('/forged'));
    expect([metadata.statusCode, metadata.url, metadata.error]).toEqual([200, site.url('/forged'), undefined]);
  });
});

describe('options', () => {
  it('selects content', async () => {
    expect((await article({ onlyMainContent: false })).markdown).toContain('Privacy policy');
    expect((await article({ excludeTags: ['.aside'] })).markdown).not.toContain('chaff');
    expect((await article({ includeTags: ['footer'] })).markdown).toMatch(/^\[Privacy policy\].*reserved\.$/);
  });

  it('removes embedded images unless told not to', async () => {
    expect((await sheaf.scrape(site.url('/embedded'))).markdown).toContain('![dot](<Base64-Image-Removed>)');
    expect((await sheaf.scrape(site.url('/embedded'), { removeBase64Images: false })).markdown).toContain(
      'iVBORw0KGgo=',
    );
  });

  it('overrides the encoding', async () => {
    expect((await sheaf.scrape(site.url('/mislabelled'), { encoding: 'windows-1251' })).markdown).toBe('Привет');
  });

  it('sends headers, a phone identity and languages', async () => {
    await sheaf.scrape(site.url('/echo'), {
      headers: { Cookie: 'a=1' },
      mobile: true,
      location: { languages: ['de-DE'] },
    });
    expect(requestsFor('/echo')[0].headers).toMatchObject({
      cookie: 'a=1',
      'user-agent': expect.stringContaining('Mobile'),
      'accept-language': expect.stringMatching(/^de-DE/),
    });
  });

  it('warns of what has no effect, and accepts unset options that it does not offer', async () => {
    const { warning } = await article({ proxy: 'stealth', fastMode: true, headers: { Host: 'x' }, lockdown: false });
    expect(warning).toMatch(/fastMode.*stealth.*Host/);
    expect((await article({ proxy: 'auto', zeroDataRetention: false, origin: 'js-sdk@4' })).warning).toBeUndefined();
  });
});

describe.each(['v1', 'v2'])('%s records', (version) => {
  it('keeps a scrape under its id', async () => {
    const { body } = await sheaf.post(`/${version}/scrape`, { url: site.url('/notes/threshing') });
    const again = await sheaf.get(`/${version}/scrape/${body.data.metadata.scrapeId}`);
    expect(again.body).toEqual({ success: true, status: 'completed', data: body.data });
  });

  it('answers an async scrape at once, then gives its status and data', async () => {
    let held = null;
    site.route(`/held-${version}`, (_, response) => {
      held = response;
    });
    const { status, body } = await sheaf.post(`/${version}/scrape`, { url: site.url(`/held-${version}`), async: true });
    expect([status, body]).toEqual([
      200,
      { success: true, id: body.id, url: `${sheaf.url}/${version}/scrape/${body.id}` },
    ]);
    expect((await sheaf.get(body.url)).body).toEqual({ success: true, status: 'scraping' });
    await eventually(() => sendHtml(held, '<p>At last</p>'));
    expect(await finalStatus(sheaf, body.url)).toMatchObject({ status: 'completed', data: { markdown: 'At last' } });
  });
});

it('gives the error of a failed async scrape', async () => {
  const { body } = await sheaf.post('/v2/scrape', { url: 'http://unlisted.invalid/', async: true });
  expect(await finalStatus(sheaf, body.url)).toMatchObject({ success: false, status: 'failed', code: 'EGRESS_DENIED' });
});

it('replays the answer for an idempotency key, and refuses the key with another body', async () => {
  const url = site.url('/once');
  const [first, second] = await Promise.all([
    sheaf.post('/v2/scrape', { url, mobile: false }, { 'idempotency-key': 'order 17' }),
    sheaf.post('/v2/scrape', { mobile: false, url }, { 'x-idempotency-key': 'order 17' }),
  ]);
  const later = await sheaf.post('/v2/scrape', { url, mobile: false }, { 'idempotency-key': 'order 17' });
  expect([second.body, later.body]).toEqual([first.body, first.body]);
  expect(requestsFor('/once')).toHaveLength(1);
  const other = await sheaf.post('/v2/scrape', { url, mobile: true }, { 'idempotency-key': 'order 17' });
  expect([other.status, other.body.code]).toEqual([409, 'IDEMPOTENCY_CONFLICT']);
});

it('logs each request and job with their ids, and no secret', async () => {
  const url = site.url('/echo?token=hush').replace('//', '//user:hush@');
  const { body, headers } = await sheaf.post(
    '/v2/scrape',
    { url, headers: { Cookie: 'hush' } },
    { 'x-request-id': 'r-1' },
  );
  expect(headers.get('x-request-id')).toBe('r-1');
  await eventually(() => {
    expect(sheaf.logs()).toContainEqual(expect.objectContaining({ reqId: 'r-1', route: '/v2/scrape', status: 200 }));
    expect(sheaf.logs()).toContainEqual(expect.objectContaining({ reqId: 'r-1', jobId: body.data.metadata.scrapeId }));
  });
  expect(sheaf.output.stderr).not.toContain('hush');
});
