import Firecrawl from '@mendable/firecrawl-js';
import { afterAll, expect, it } from 'vitest';
import { eventually } from './support/eventually.ts';
import { startModelServer, wordVector } from './support/model-server.ts';
import { useService } from './support/service.ts';

const model = await startModelServer();
afterAll(model.close);

const page = `<title>Shop</title><main><h2>Lamps</h2><p>The lamp costs <b>20</b> euros. Ask ann@example.com.</p>
  <h2>Desks</h2><p>The desk is made of oak.</p><h2>Legal</h2><p>All rights are reserved.</p></main>`;
const { sheaf, site, requestsFor } = useService(
  { '/shop': page, '/never': page },
  { OPENAI_BASE_URL: model.baseUrl, SHEAF_MODEL: 'chat', SHEAF_EMBEDDING_MODEL: 'vectors' },
);

const classify = { type: 'classify', as: 'kind', labels: ['lamp', 'other'] };
const scrape = (formats, options) =>
  sheaf.post('/v2/scrape', { url: site.url('/shop'), formats, storeInCache: false, ...options });

it('enriches each chunk, filters first, masks, and keeps a failure to its row', async () => {
  model.script(({ body }) => (body.messages[1].content.includes('oak') ? { refusal: 'No' } : '{"label":"lamp"}'));
  const steps = [
    { ...classify, default: 'other' },
    { type: 'embed', as: 'vector' },
    { type: 'filter', as: 'wanted', where: { column: 'heading', op: 'ne', value: 'Legal' } },
  ];
  const { data } = (await scrape([{ type: 'enrich', per: 'chunk', steps }], { redactPII: true })).body;
  const [lamps, desks] = data.chunks.map(({ content }) => wordVector(content));
  expect(data.enrich.rows).toEqual([
    { index: 0, values: { kind: 'lamp', vector: lamps, wanted: true }, kept: true },
    {
      index: 1,
      values: { kind: 'other', vector: desks, wanted: true },
      errors: { kind: { code: 'MODEL_REFUSED', message: 'The model refused: No' } },
      kept: true,
    },
    { index: 2, values: { kind: null, vector: null, wanted: false }, kept: false },
  ]);
  expect(data.enrich.columns[1].embedding).toEqual({ model: 'vectors', dimensions: 32 });
  expect(data.warning).toMatch(/"kind" failed for 1 of 2 rows/);
  expect(data.enrich.usage.modelCalls).toBe(3);
  expect(data.metadata.usage).toEqual(data.enrich.usage);
  expect(JSON.stringify([model.requests, model.embeddingRequests])).not.toMatch(/ann@|reserved/);
  const tokens = data.enrich.usage.inputTokens + data.enrich.usage.outputTokens;
  await eventually(async () => expect((await sheaf.get('/v2/team/token-usage')).body.data.usedTokens).toBe(tokens));
});

it("reads a page's json, with a fallback model, through Firecrawl's client and in a crawl", async () => {
  model.script(({ body }) => (body.model === 'chat' ? { status: 404 } : '{"value":"Cheap"}'));
  const json = { type: 'json', schema: { properties: { price: { type: 'number' } } }, selectors: { price: 'b' } };
  const template = '{{title}} asks {{json.price}}';
  const steps = [{ type: 'map', as: 'note', template, schema: { type: 'string' }, fallbackModels: ['spare'] }];
  const formats = [json, { type: 'enrich', steps }];
  const client = new Firecrawl({ apiUrl: sheaf.url, apiKey: 'any' });
  const document = await client.scrape(site.url('/shop'), { formats });
  expect(document.enrich.rows).toEqual([{ index: 0, values: { note: 'Cheap' }, kept: true }]);
  expect(model.requests[0].body.messages[1].content).toMatch(/>Shop<.* asks .*>20</);
  const crawl = await client.crawl(site.url('/shop'), { limit: 1, scrapeOptions: { formats }, pollInterval: 1 });
  expect(crawl.data[0].enrich.rows).toEqual(document.enrich.rows);
});

it('enriches an upload', async () => {
  model.script('{"colour":"teal"}');
  const steps = [{ type: 'extract', as: 'facts', prompt: 'The colour.' }];
  const form = new FormData();
  form.set('options', JSON.stringify({ formats: [{ type: 'enrich', steps }] }));
  form.set('file', new Blob(['A teal lamp.']), 'lamp.md');
  const { data } = await (await fetch(`${sheaf.url}/v2/parse`, { method: 'POST', body: form })).json();
  expect(data.enrich.rows).toMatchObject([
    { values: { facts: { colour: 'teal' } }, evidence: { facts: { '/colour': { grounded: true } } } },
  ]);
});

it('gives the other formats when the model does not answer', async () => {
  model.script({ fault: 'hang' });
  const steps = [
    { ...classify, modelTimeout: 50 },
    { type: 'map', as: 'again', template: '{{kind}}' },
  ];
  const { data } = (await scrape(['markdown', { type: 'enrich', steps }])).body;
  expect(data.markdown).toContain('oak');
  expect(Object.values(data.enrich.rows[0].errors).map(({ code }) => code)).toEqual(['MODEL_TIMEOUT', 'INPUT_FAILED']);
});

it.each([
  [{ steps: [{ ...classify, input: 'markdwon' }] }, /Did you mean "markdown"/],
  [{ steps: [{ ...classify, lables: [] }] }, /nearest valid key is "labels"/],
  [{ steps: [{ type: 'cluster', as: 'c', k: 2 }] }, /POST \/v2\/enrich/],
  [{ steps: [classify], chunking: { maxTokens: 64 } }, /per: "chunk"/],
  [{ steps: [{ type: 'map', as: 'm', template: '{{url}}', schema: { pattern: '^a' }, default: 'b' }] }, /default/],
])('refuses %j before any fetch', async (options, message) => {
  const [url, formats] = [site.url('/never'), [{ type: 'enrich', ...options }]];
  for (const { status, body } of [
    await sheaf.post('/v2/scrape', { url, formats }),
    await sheaf.post('/v2/batch/scrape', { urls: [url], formats }),
  ]) {
    expect([status, body.error]).toEqual([400, expect.stringMatching(message)]);
  }
  expect(requestsFor('/never')).toEqual([]);
});
