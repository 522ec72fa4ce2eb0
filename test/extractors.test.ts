import { describe, expect, it } from 'vitest';
import { PRODUCT } from './support/pages.ts';
import { useService } from './support/service.ts';

const stating = (data, body = '') =>
  `<html lang="en"><title>${data.name ?? data.title ?? data.headline}</title><script type="application/ld+json">${JSON.stringify(data)}</script>
  <main><h1>${data.name ?? data.title ?? data.headline}</h1>${body}</main>`;

const { sheaf, site, requestsFor } = useService(
  {
    '/shop/mill': PRODUCT,
    '/shop/sale/mill': PRODUCT,
    '/about': '<h1>About</h1>',
  },
  { SHEAF_API_KEYS: 'ours,theirs' },
);
const ours = () => sheaf.withKey('ours');
const save = (name, body) => ours().request('PUT', `/v2/extractors/${name}`, body);
const extract = (path, options) => ours().scrape(site.url(path), { formats: [{ type: 'json', ...options }] });

describe('a saved extractor', () => {
  it('has a new version for each change, and any of them can be used', async () => {
    expect((await save('mill', { selectors: { name: 'h1' } })).body.data).toMatchObject({ name: 'mill', version: 1 });
    const read = (await ours().get('/v2/extractors/mill')).body.data;
    expect((await save('mill', read)).body.data).toEqual(read);
    expect((await save('mill', { selectors: { price: '.price' } })).body.data.version).toBe(2);

    expect(await extract('/shop/mill', { extractor: 'mill', selectors: { wood: 'li' } })).toMatchObject({
      json: { price: '€1.249,50', wood: 'Buche' },
      extraction: { extractor: 'mill', extractorVersion: 2 },
    });
    expect((await extract('/shop/mill', { extractor: 'mill', extractorVersion: 1 })).json).toEqual({
      name: 'Getreidemühle Alba',
    });
    expect((await ours().get('/v2/extractors/mill?version=1')).body.data).toEqual(read);
    expect((await ours().get('/v2/extractors/mill?version=3')).status).toBe(404);
  });

  it("is its tenant's alone, until it is deleted", async () => {
    await save('private', { selectors: { name: 'h1' } });
    const names = async (client) => (await client.get('/v2/extractors')).body.data.map(({ name }) => name);
    expect(await names(ours())).toContain('private');
    expect(await names(sheaf.withKey('theirs'))).toEqual(['article', 'event', 'job', 'product', 'profile', 'recipe']);
    expect((await sheaf.withKey('theirs').request('DELETE', '/v2/extractors/private')).status).toBe(404);
    expect((await ours().request('DELETE', '/v2/extractors/private')).status).toBe(200);
    expect(await names(ours())).not.toContain('private');
  });

  it('is picked by its most specific URL pattern', async () => {
    await save('all', { selectors: { any: 'h1' }, urlPatterns: ['/shop/*'] });
    await save('sale', { selectors: { sale: 'h1' }, urlPatterns: ['/shop/sale/*'] });
    expect((await extract('/shop/mill', { extractor: 'auto' })).extraction.extractor).toBe('all');
    expect((await extract('/shop/sale/mill', { extractor: 'auto' })).extraction.extractor).toBe('sale');
    expect(await extract('/about', { extractor: 'auto' })).toMatchObject({
      json: null,
      warning: expect.stringContaining('URL pattern'),
    });
    expect((await extract('/about', { extractor: 'auto', selectors: { own: 'h1' } })).json).toEqual({ own: 'About' });
  });

  it.each([
    ['bad', { schema: { type: 'objekt' } }, 'INVALID_SCHEMA'],
    ['bad', { selectors: { a: 'p[[' } }, 'INVALID_SELECTOR'],
    ['bad', {}, 'BAD_REQUEST'],
    ['auto', { selectors: { a: 'p' } }, 'BAD_REQUEST'],
    ['two%20words', { selectors: { a: 'p' } }, 'BAD_REQUEST'],
  ])('is not saved as %s with %j', async (name, body, code) => {
    expect((await save(name, body)).body.code).toBe(code);
    expect((await ours().get('/v2/extractors/bad')).status).toBe(404);
  });

  it.each([false, true])('that does not exist is refused before any fetch (async: %s)', async (async) => {
    const { status, body } = await ours().post('/v2/scrape', {
      url: site.url('/none'),
      async,
      formats: [{ type: 'json', extractor: 'produkt' }],
    });
    expect([status, body.error, requestsFor('/none')]).toEqual([404, expect.stringContaining('"product"'), []]);
  });
});

it.each([
  [
    'product',
    {
      '@type': 'Product',
      name: 'Quern',
      sku: 'Q-1',
      brand: { name: 'Alba' },
      offers: { price: '49.90', priceCurrency: 'EUR', availability: 'https://schema.org/OutOfStock' },
    },
    { name: 'Quern', sku: 'Q-1', brand: 'Alba', price: 49.9, currency: 'EUR', inStock: false },
  ],
  [
    'recipe',
    {
      '@type': 'Recipe',
      name: 'Flatbread',
      recipeIngredient: ['Flour', 'Water'],
      recipeInstructions: [{ '@type': 'HowToStep', text: 'Mix.' }],
      totalTime: 'PT1H10M',
    },
    { title: 'Flatbread', ingredients: ['Flour', 'Water'], instructions: ['Mix.'], totalTimeMinutes: 70 },
  ],
  [
    'article',
    { '@type': 'NewsArticle', headline: 'Early harvest', datePublished: '2025-07-01' },
    {
      title: 'Early harvest',
      publishedDate: expect.stringMatching(/^2025-07-01/),
      body: expect.stringContaining('Words on the page'),
    },
  ],
  [
    'job',
    {
      '@type': 'JobPosting',
      title: 'Miller',
      hiringOrganization: { name: 'Alba' },
      baseSalary: { currency: 'EUR', value: { minValue: 30_000, maxValue: 40_000 } },
    },
    { title: 'Miller', company: 'Alba', salaryMin: 30_000, salaryMax: 40_000, salaryCurrency: 'EUR' },
  ],
  [
    'event',
    {
      '@type': 'Event',
      name: 'Harvest fair',
      startDate: '2025-09-20',
      location: { '@type': 'Place', name: 'The old barn' },
    },
    { name: 'Harvest fair', startDate: '2025-09-20', venue: 'The old barn' },
  ],
  [
    'profile',
    {
      '@type': 'Person',
      name: 'The miller',
      jobTitle: 'Owner',
      worksFor: { name: 'Alba' },
      sameAs: ['https://social.example/mill'],
    },
    { name: 'The miller', jobTitle: 'Owner', organization: 'Alba', links: ['https://social.example/mill'] },
  ],
])('the built-in %s needs no model', async (extractor, data, expected) => {
  site.route(`/${extractor}`, stating(data, '<p>Words on the page.</p>'));
  expect((await extract(`/${extractor}`, { extractor })).json).toMatchObject(expected);
});

it('checks warn without failing', async () => {
  const schema = { type: 'object', properties: { price: { type: 'number' } } };
  const { json, extraction } = await extract('/shop/mill', {
    schema,
    selectors: { price: '.price' },
    checks: { properties: { price: { maximum: 100 } } },
  });
  expect([json, extraction.warnings]).toEqual([
    { price: 1249.5 },
    [{ path: '/price', message: expect.stringContaining('100') }],
  ]);
});

it('redactPII masks every format and the record, and keeps the page out of the cache', async () => {
  const formats = [
    'markdown',
    'html',
    'rawHtml',
    'links',
    'tree',
    'chunks',
    { type: 'json', selectors: { text: 'p' } },
  ];
  site.route(
    '/contact',
    '<h1>Contact</h1><p>Write to <a href="mailto:mill@example.com">mill@example.com</a> or call +44 20 7946 0958.</p>',
  );
  const document = await ours().scrape(site.url('/contact'), { formats, redactPII: true });
  expect(document.json).toEqual({ text: 'Write to [email] or call [phone].' });
  const record = await ours().get(`/v2/scrape/${document.metadata.scrapeId}`);
  expect(JSON.stringify([document, record.body])).not.toMatch(/example\.com|7946 0958/);
  expect((await ours().scrape(site.url('/contact'), { maxAge: 60_000 })).metadata.cacheState).toBe('miss');
});
