import Firecrawl from '@mendable/firecrawl-js';
import FirecrawlV1 from 'firecrawl-js-v1';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { z } from 'zod/v4';
import { startModelServer } from './support/model-server.ts';
import { useService } from './support/service.ts';
import { startSheaf } from './support/sheaf.ts';

const stated = (data) => `<script type="application/ld+json">${JSON.stringify(data)}</script>`;
const card = ([name, price]) =>
  `<li class="card"><a href="/shop/${name}"><h3>${name}</h3></a><span class="price">$${price}</span> Ships today</li>`;
const cards = (...items) => `<ul>${items.map(card).join('')}</ul>`;
const product = (name, price) =>
  `<title>${name}</title>${stated({ '@type': 'Product', name, offers: { price, priceCurrency: 'USD' } })}
   <main><h1>${name}</h1><p class="price">$${price}</p><p>A fine thing.</p></main>`;
const facts = (rows) =>
  `<h1>Acme</h1><dl>${rows.map(([key, value]) => `<dt>${key}</dt><dd>${value}</dd>`).join('')}</dl>`;
const slowly = (html, ms) => (_, response) =>
  setTimeout(() => response.writeHead(200, { 'content-type': 'text/html' }).end(html), ms);

const { sheaf, site, requestsFor } = useService({
  '/robots.txt': (_, response) => response.end('User-agent: *\nDisallow: /shop/Secret'),
  '/shop/': `<h1>All goods</h1>${cards(['Lamp', 20], ['Desk', 150], ['Rug', 45])}<a href="/shop/Secret">More</a>`,
  '/shop/Lamp': `${product('Lamp', 20)}<h2>You may also like</h2>${cards(['Desk', 150], ['Rug', 45], ['Secret', 9])}`,
  '/shop/Desk': product('Desk', 150),
  '/shop/Rug': `<main><h1>Rug</h1><p class="price">$45.00</p><h2>Others</h2>${cards(['Desk', 150], ['Lamp', 20], ['Secret', 9])}</main>`,
  '/shop/Secret': product('Secret', 9),
  '/about': slowly(
    facts([
      ['Founded', '1999'],
      ['Employees', '40'],
    ]),
    300,
  ),
  '/press': facts([
    ['Employees', '55'],
    ['Headquarters', 'Oslo'],
  ]),
  '/corp/': '<h1>Acme</h1><a href="/corp/a">A</a> <a href="/corp/b">B</a> <a href="/corp/our-headquarters">Us</a>',
  '/corp/our-headquarters': facts([['Headquarters', 'Oslo']]),
});

const products = z.toJSONSchema(z.object({ products: z.array(z.object({ name: z.string(), price: z.number() })) }));
const company = z.toJSONSchema(z.object({ founded: z.number(), employees: z.number(), headquarters: z.string() }));
const [lamp, desk, rug] = [
  { name: 'Lamp', price: 20 },
  { name: 'Desk', price: 150 },
  { name: 'Rug', price: 45 },
];
const urls = (...paths) => paths.map((path) => site.url(path));

async function extract(body, service = sheaf) {
  const started = await service.post('/v2/extract', body);
  expect(started.body).toMatchObject({ success: true });
  return vi.waitUntil(
    async () => {
      const { body: status } = await service.get(started.body.url);
      return status.status !== 'processing' && status;
    },
    { timeout: 20_000, interval: 25 },
  );
}

describe('with no model', () => {
  it('gives one item for each product page, through the 4.x client', async () => {
    const pages = urls('/shop/Lamp', '/shop/Desk', '/shop/Rug');
    const client = new Firecrawl({ apiKey: 'any', apiUrl: sheaf.url });
    const result = await client.extract({ urls: pages, schema: products, showSources: true, pollInterval: 1 });
    expect(result).toMatchObject({ success: true, status: 'completed', tokensUsed: 0, creditsUsed: 3 });
    expect(result.data).toEqual({ products: [lamp, desk, rug] });
    expect(result.warning).toBeUndefined();
    expect(result.sources).toEqual(Object.fromEntries(pages.map((url, index) => [`products[${index}]`, [url]])));
    expect(result.evidence['/products/2/price']).toMatchObject({ url: pages[2], quote: '$45.00', grounded: true });
  });

  it('takes required fields from any page, and lets the first address win, through the 1.x client', async () => {
    const client = new FirecrawlV1({ apiKey: 'any', apiUrl: sheaf.url });
    const result = await client.extract(urls('/about', '/press'), { schema: company, showSources: true });
    expect(result.data).toEqual({ founded: 1999, employees: 40, headquarters: 'Oslo' });
    expect(result.sources).toEqual({
      founded: urls('/about'),
      employees: urls('/about'),
      headquarters: urls('/press'),
    });
    expect(result.warning).toMatch(/\/employees differs between pages: "40" of .*about was kept, not "55"/);
  });

  it('reads each page under an address once, and none that robots.txt forbids', async () => {
    site.requests.length = 0;
    const result = await extract({ urls: urls('/shop/Desk', '/shop/Desk#top', '/shop/*'), schema: products });
    expect(result.data).toEqual({ products: [desk, lamp, rug] });
    expect(result.creditsUsed).toBe(4);
    expect(result.sources).toBeUndefined();
    expect(result.warning).toContain('robots.txt forbids it');
    expect(requestsFor('/shop/Secret')).toEqual([]);
  });

  it('spends its limit on the most relevant pages', async () => {
    const schema = { type: 'object', properties: { headquarters: { type: 'string' } } };
    const result = await extract({ urls: urls('/corp/*'), schema, limit: 1 });
    expect(result).toMatchObject({ data: { headquarters: 'Oslo' }, creditsUsed: 1 });
    expect(result.warning).toContain('and 2 more (past the limit of 1 pages)');
  });

  it('is processing until it fails, with the reason and what it found', async () => {
    const { body } = await sheaf.post('/v2/extract', { urls: urls('/about'), schema: company });
    expect((await sheaf.get(body.url)).body).toMatchObject({ success: true, status: 'processing', data: [] });
    const result = await extract({ urls: urls('/about', '/gone'), schema: company });
    expect(result).toMatchObject({ success: false, status: 'failed', code: 'EXTRACTION_FAILED', data: [] });
    expect(result.error).toMatch(/headquarters is required, and was not found on any page.*status 404/);
    expect(result.partial).toEqual({ founded: 1999, employees: 40 });
  });

  it('takes a saved extractor', async () => {
    await sheaf.request('PUT', '/v2/extractors/goods', { schema: products });
    expect((await extract({ urls: urls('/shop/Desk'), extractor: 'goods' })).data).toEqual({ products: [desk] });
  });

  it('names the setting that a search needs', async () => {
    const result = await extract({ prompt: 'Acme', schema: company });
    expect(result.error).toMatch(/No page could be read.*SHEAF_SEARXNG_URL/);
  });

  it('replays an idempotency key, lists bad addresses and warns of idle options', async () => {
    const body = { urls: [site.url('/press'), 'ftp://x'], schema: company, allowExternalLinks: true };
    const start = async () => (await sheaf.post('/v2/extract', body, { 'x-idempotency-key': 'once' })).body;
    const first = await start();
    expect(first).toMatchObject({ invalidURLs: ['ftp://x'], warning: expect.stringContaining('allowExternalLinks') });
    expect(await start()).toEqual(first);
    expect((await sheaf.post('/v1/extract', body)).body.code).toBe('INVALID_URL');
  });

  it.each([
    [{ urls: [] }, 'BAD_REQUEST'],
    [{ schema: undefined }, 'BAD_REQUEST'],
    [{ schema: undefined, prompt: 'The prices' }, 'MODEL_NOT_CONFIGURED'],
    [{ schema: { type: 'thing' } }, 'INVALID_SCHEMA'],
    [{ agent: { model: 'FIRE-1' } }, 'NOT_SUPPORTED'],
    [{ prompt: 'Acme', enableWebSearch: true, scrapeOptions: { headers: { cookie: 'a=b' } } }, 'BAD_REQUEST'],
  ])('refuses %j', async (change, code) => {
    const { body } = await sheaf.post('/v2/extract', { urls: urls('/press'), schema: company, ...change });
    expect(body.code).toBe(code);
  });
});

describe('with a model', async () => {
  const model = await startModelServer();
  afterAll(() => model.close());

  it('searches for a prompt that has no schema, and asks only when the pages do not answer', async () => {
    site.route('/search', (_, response) => {
      const results = urls('/shop/Desk', '/shop/Rug').map((url) => ({ url, title: 'Goods' }));
      response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify({ results }));
    });
    const env = { OPENAI_BASE_URL: model.baseUrl, SHEAF_MODEL: 'scripted', SHEAF_SEARXNG_URL: site.url('') };
    const service = await startSheaf({ env });
    try {
      model.script(({ body }) => JSON.stringify({ goods: [body.messages[1].content.includes('Rug') ? rug : desk] }));
      const result = await extract({ prompt: 'The goods and their prices' }, service);
      expect(result.data).toEqual({ goods: [rug, desk] });
      expect(result.usage.modelCalls).toBe(2);
      expect(result.tokensUsed).toBe(result.usage.inputTokens + result.usage.outputTokens);
      expect(result.tokensUsed).toBeGreaterThan(0);

      const free = await extract({ urls: urls('/shop/Lamp', '/shop/Rug'), schema: products }, service);
      expect(free).toMatchObject({ data: { products: [lamp, rug] }, tokensUsed: 0 });

      model.script({ status: 400, error: 'No such model' });
      expect((await extract({ urls: urls('/press'), prompt: 'The city' }, service)).error).toContain('No such model');
    } finally {
      await service.stop();
    }
  });
});
