import { text } from 'node:stream/consumers';
import Firecrawl from '@mendable/firecrawl-js';
import FirecrawlV1 from 'firecrawl-js-v1';
import { afterAll, beforeEach, expect, it } from 'vitest';
import { useService } from './support/service.ts';
import { startSite } from './support/site.ts';

let forms: Record<string, string>[] = [];
/** Gives a status, or the answer to a form. */
let script: (form) => unknown;

const searxng = await startSite(
  {
    '/searx/search': async (request, response) => {
      const form = Object.fromEntries(new URLSearchParams(await text(request)));
      forms.push(form);
      const answer = script(form);
      if (typeof answer === 'number') response.writeHead(answer).end();
      else response.end(JSON.stringify(answer));
    },
  },
  { host: '127.0.0.2' },
);
afterAll(() => searxng.close());

const { sheaf, site } = useService(
  { '/tea': '<h1>Tea</h1><p>Steep it.</p>', '/hang': () => {}, '/drop': (request) => request.socket.destroy() },
  { SHEAF_EGRESS: '127.0.0.1/32', SHEAF_SEARXNG_URL: searxng.url('/searx/').replace('//', '//me:p%40ss@') },
);

const client = () => new Firecrawl({ apiUrl: sheaf.url, apiKey: 'fc-any' });
const hits = (...urls) => ({ results: urls.map((url) => ({ url, title: 'Title', content: 'Text' })) });
const urlsOf = (results) => results.map(({ url }) => url);

beforeEach(() => {
  forms = [];
  script = () => hits(site.url('/tea'));
});

it('turns pages until the limit, with no repeats, at an address outside the egress list', async () => {
  script = ({ pageno }) => hits(site.url('/0'), 'magnet:?xt=a', site.url(`/${pageno}`));
  const { web } = await client().search('tea', { limit: 3 });
  expect(web).toEqual(
    [0, 1, 2].map((n) => ({ url: site.url(`/${n}`), title: 'Title', description: 'Text', position: n + 1 })),
  );
  expect(forms).toEqual(['1', '2'].map((pageno) => ({ q: 'tea', format: 'json', categories: 'general', pageno })));
  expect(searxng.requests[0].headers.authorization).toBe(`Basic ${btoa('me:p@ss')}`);
});

it('gives news and images their own shapes', async () => {
  const url = site.url('/tea');
  const imageUrl = site.url('/tea.png');
  const extra = {
    news: { publishedDate: '2026-01-02T00:00:00' },
    images: { img_src: imageUrl, resolution: '640 x 480' },
  };
  script = ({ categories }) => ({ results: [{ ...hits(url).results[0], ...extra[categories] }] });
  const { web, news, images } = await client().search('tea', { sources: ['news', { type: 'images' }] });
  expect(web).toBeUndefined();
  expect(news).toEqual([{ url, title: 'Title', snippet: 'Text', date: '2026-01-02T00:00:00', position: 1 }]);
  expect(images).toEqual([{ url, title: 'Title', imageUrl, imageWidth: 640, imageHeight: 480, position: 1 }]);
});

it('passes filters on, and holds the results to them', async () => {
  script = () => hits('https://a.test/1', 'https://old.a.test/2', 'https://nota.test/3');
  const { body } = await sheaf.post('/v2/search', {
    query: '!!g tea',
    tbs: 'qdr:w',
    country: 'at',
    location: 'Vienna',
    includeDomains: ['https://www.A.test/'],
    excludeDomains: ['old.a.test'],
  });
  expect(forms[0]).toMatchObject({
    q: '"!!g" tea site:a.test -site:old.a.test',
    time_range: 'week',
    language: 'de-AT',
  });
  expect(urlsOf(body.data.web)).toEqual(['https://a.test/1']);
  expect(body.warning).toContain('location has no effect');
});

it('lets categories take turns', async () => {
  script = ({ categories }) => hits(...['1.pdf', '2', '3.pdf'].map((name) => site.url(`/${categories}/${name}`)));
  const { web } = await client().search('tea', { categories: ['pdf', 'research'], limit: 3 });
  expect(web.map(({ url, category }) => [new URL(url).pathname, category])).toEqual([
    ['/general/1.pdf', 'pdf'],
    ['/science/1.pdf', 'research'],
    ['/general/3.pdf', 'pdf'],
  ]);
});

it('scrapes the results, and keeps the plain entry of one that fails, hangs or may not be reached', async () => {
  const urls = [site.url('/drop'), site.url('/tea'), site.url('/hang'), searxng.url('/page')];
  script = () => hits(...urls);
  const { web, warning } = await client().search('tea', {
    timeout: 5000,
    scrapeOptions: { formats: ['markdown'] },
  });
  expect(urlsOf(web)).toEqual(urls);
  expect(web.map(({ markdown }) => markdown)).toEqual([undefined, '# Tea\n\nSteep it.', undefined, undefined]);
  expect(warning.match(/was not scraped/g)).toHaveLength(3);
  expect(urlsOf(searxng.requests)).not.toContain('/page');
});

it('serves the 1.x client, which scrapes only when it names a format', async () => {
  const v1 = new FirecrawlV1({ apiUrl: sheaf.url, apiKey: 'fc-any' });
  const entry = { url: site.url('/tea'), title: 'Title', description: 'Text', position: 1 };
  expect(await v1.search('tea', { lang: 'de' })).toEqual({ success: true, data: [entry] });
  expect(forms[0].language).toBe('de');
  const { data } = await v1.search('tea', { scrapeOptions: { formats: ['markdown'] } });
  expect(data).toMatchObject([{ ...entry, markdown: expect.stringContaining('Steep'), metadata: { statusCode: 200 } }]);
});

it('warns of engines that are silent, and of later pages that fail', async () => {
  script = ({ pageno }) => (pageno === '1' ? { ...hits(site.url()), unresponsive_engines: [['one', 'timeout']] } : 429);
  const { web, warning } = await client().search('tea');
  expect(web).toHaveLength(1);
  expect(warning).toMatch(/one: timeout.*Later results are missing/);
});

it.each([
  [403, 'search.formats'],
  ['a page', 'SHEAF_SEARXNG_URL'],
])("names the cure when SearXNG's answer is %s", async (answer, cure) => {
  script = () => answer;
  expect(await sheaf.post('/v2/search', { query: 'tea' })).toMatchObject({
    status: 500,
    body: { code: 'SEARCH_FAILED', error: expect.stringContaining(cure) },
  });
});

it.each([
  [{ query: ' ' }, 'BAD_REQUEST'],
  [{ limit: 101 }, 'BAD_REQUEST'],
  [{ sources: ['videos'] }, 'BAD_REQUEST'],
  [{ includeDomains: ['a.test/blog'] }, 'BAD_REQUEST'],
  [{ tbs: 'qdr:h' }, 'NOT_SUPPORTED'],
  [{ enterprise: ['zdr'] }, 'NOT_SUPPORTED'],
  [{ sources: ['alexandria'] }, 'NOT_SUPPORTED'],
  [{ scrapeOptions: { formats: ['summary'] } }, 'MODEL_NOT_CONFIGURED'],
])('refuses %j', async (options, code) => {
  expect(await sheaf.post('/v2/search', { query: 'tea', ...options })).toMatchObject({ status: 400, body: { code } });
});
