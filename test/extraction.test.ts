import Firecrawl from '@mendable/firecrawl-js';
import FirecrawlV1 from 'firecrawl-js-v1';
import { afterAll, describe, expect, it } from 'vitest';
import { z } from 'zod';
import { startModelServer } from './support/model-server.ts';
import { PRODUCT } from './support/pages.ts';
import { useService } from './support/service.ts';

const model = await startModelServer();
afterAll(() => model.close());
const { sheaf, site } = useService(
  { '/mill': PRODUCT },
  { OPENAI_BASE_URL: model.baseUrl, OPENAI_API_KEY: 'model-key', SHEAF_MODEL: 'scripted' },
);
const schema = {
  type: 'object',
  properties: { name: { type: 'string' }, price: { type: 'number' } },
  required: ['name', 'price'],
};
const MILL = { name: 'Getreidemühle Alba', price: 1249.5 };
const extract = (options, more = {}) =>
  sheaf.scrape(site.url('/mill'), { formats: ['markdown', { type: 'json', schema, ...options }], ...more });

describe('the json format', () => {
  it('converts what selectors find, shows where, and calls no model', async () => {
    const { json, extraction, markdown } = await extract({ selectors: { name: 'h1', price: '.price' } });
    expect(json).toEqual(MILL);
    expect(extraction).toMatchObject({
      ok: true,
      language: 'de',
      sourceUrl: site.url('/mill'),
      usage: { modelCalls: 0 },
    });
    const { start, end, ...evidence } = extraction.evidence['/price'];
    expect(evidence).toEqual({ method: 'selector', selector: '.price', quote: '€1.249,50', grounded: true });
    expect(markdown.slice(start, end)).toBe('€1.249,50');
    expect(model.requests).toEqual([]);
  });

  it('is null, beside the other formats, when the page lacks a required value', async () => {
    const wanted = {
      ...schema,
      properties: { ...schema.properties, weight: { type: 'number' } },
      required: ['weight'],
    };
    const document = await extract({ schema: wanted, strategy: 'page', selectors: { name: 'h1', weight: '.weight' } });
    expect(document).toMatchObject({ json: null, extraction: { ok: false, partial: { name: MILL.name } } });
    expect(document.warning).toBe(document.extraction.error.message);
    expect(document.markdown).toContain('Alba');
  });

  it("validates a model's answer", async () => {
    model.script(JSON.stringify(MILL));
    const { json, extraction } = await extract({ strategy: 'model', prompt: 'The product' });
    expect([json, extraction.usage.modelCalls, extraction.evidence['/price'].method]).toEqual([MILL, 1, 'model']);
  });

  it("still gives the other formats when the model outlasts the scrape's timeout", async () => {
    model.script(() => new Promise(() => {}));
    const { json, extraction, markdown } = await extract({ strategy: 'model', prompt: 'Slowly' }, { timeout: 4000 });
    expect([json, extraction.error.code, markdown.includes('Alba')]).toEqual([null, 'MODEL_TIMEOUT', true]);
  });
});

describe("Firecrawl's clients", () => {
  const zodSchema = z.object({ name: z.string(), price: z.number() });

  it('4.x scrapes, extracts and reports errors', async () => {
    const client = new Firecrawl({ apiUrl: sheaf.url, apiKey: 'fc-any' });
    model.script(JSON.stringify(MILL));
    const formats = ['markdown', 'links', { type: 'json', schema: zodSchema, prompt: 'For 4.x' }];
    expect(await client.scrape(site.url('/mill'), { formats, timeout: 20_000 })).toMatchObject({
      markdown: expect.stringContaining('# Getreidemühle Alba'),
      links: [],
      json: MILL,
      metadata: { statusCode: 200, title: 'Getreidemühle' },
    });
    await expect(client.scrape('http://unlisted.invalid/')).rejects.toMatchObject({
      status: 403,
      code: 'EGRESS_DENIED',
    });
  });

  it.each([
    ['json', 'jsonOptions'],
    ['extract', 'extract'],
  ])('1.x scrapes with the %s format', async (format, key) => {
    const client = new FirecrawlV1({ apiUrl: sheaf.url, apiKey: 'fc-any' });
    model.script(JSON.stringify(MILL));
    const options = { formats: ['markdown', format], [key]: { schema: zodSchema, prompt: `For ${key}` } };
    expect(await client.scrapeUrl(site.url('/mill'), options)).toMatchObject({
      success: true,
      markdown: expect.stringContaining('Alba'),
      [format]: MILL,
    });
    await expect(client.scrapeUrl('ftp://x')).rejects.toMatchObject({ statusCode: 400 });
  });
});
