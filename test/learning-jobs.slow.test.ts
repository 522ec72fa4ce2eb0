import { brotliDecompressSync } from 'node:zlib';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { runJob } from './support/bulk.ts';
import { eventually } from './support/eventually.ts';
import { startModelServer } from './support/model-server.ts';
import { startRedis } from './support/redis.ts';
import { startSheaf } from './support/sheaf.ts';
import { itemOf, SHOP_SCHEMA as schema, shopModel, shopPage } from './support/shop.ts';
import { startSite } from './support/site.ts';

let [redis, site, model, api, env, workers] = [null, null, null, null, null, []];

beforeAll(async () => {
  [redis, site, model] = await Promise.all([startRedis(), startSite(), startModelServer()]);
  env = { REDIS_URL: redis.url, OPENAI_BASE_URL: model.baseUrl, SHEAF_MODEL: 'scripted' };
  [api, ...workers] = await Promise.all(['api', 'worker', 'worker'].map((command) => startSheaf({ command, env })));
});
afterAll(async () => {
  await Promise.all([api, ...workers].map((running) => running.stop()));
  await Promise.all([redis.close(), site.close(), model.close()]);
});

function publish(number, html) {
  site.route(`/item/${number}`, html);
  return site.url(`/item/${number}`);
}

async function runBatch(count, htmlOf, format = {}, options = {}) {
  const urls = Array.from({ length: count }, (_, number) => publish(number, htmlOf(number)));
  const formats = [{ type: 'json', schema, learn: true, ...format }];
  const job = await runJob(api, '/v2/batch/scrape', { urls, formats, storeInCache: false, ...options });
  const wrong = job.data.flatMap(({ json, metadata }) => {
    const wanted = itemOf(Number(metadata.url.split('/').at(-1)));
    return Object.keys(schema.properties).filter((name) => json?.[name] !== wanted[name]);
  });
  expect(job.data).toHaveLength(count);
  return { ...job, wrong, usage: (await api.get(`/v2/jobs/${job.id}`)).body.data.usage };
}

const card = (number) => shopPage('card', itemOf(number));
const scrape = (number, html, format) =>
  api.scrape(publish(number, html), { formats: [{ type: 'json', ...format }], storeInCache: false });

it('reads 500 pages of two templates, redesigned halfway, with a few model calls', async () => {
  model.script(shopModel());
  const layoutOf = (number) => (number < 250 ? ['card', 'sheet'] : ['newCard', 'newSheet'])[number % 2];
  const { wrong, usage } = await runBatch(500, (number) => shopPage(layoutOf(number), itemOf(number)));
  expect(wrong.length).toBeLessThanOrEqual(0.01 * 500 * 4);
  expect(model.requests.length).toBeLessThanOrEqual(25);
  expect(usage).toMatchObject({ modelCalls: model.requests.length, modelCallsSaved: 500 - model.requests.length });
}, 120_000);

it('learns again when values change places within one template', async () => {
  model.script(shopModel());
  const swapped = (number) => card(number).replace(/"(who|sum)"/g, (_, kind) => (kind === 'who' ? '"sum"' : '"who"'));
  const { wrong, data } = await runBatch(
    40,
    (number) => (number < 20 ? card : swapped)(number),
    {},
    { maxConcurrency: 1 },
  );
  expect(wrong).toEqual([]);
  expect(data.filter(({ warning }) => warning?.includes('drifted'))).toHaveLength(1);
  expect(model.requests.length).toBeLessThanOrEqual(10);
});

it('leaves a summary with the model, alone, and keeps the rest in a named extractor', async () => {
  model.script(shopModel({ verdict: 'Quite handsome, if somewhat dear' }));
  const wider = { ...schema, properties: { ...schema.properties, verdict: { type: 'string' } } };
  await api.request('PUT', '/v2/extractors/kept', { schema: wider });
  const { wrong, data } = await runBatch(6, card, { schema: undefined, extractor: 'kept' }, { maxConcurrency: 1 });
  expect([wrong, data[5].json.verdict]).toEqual([[], 'Quite handsome, if somewhat dear']);
  expect(Object.keys(model.requests.at(-1).body.response_format.json_schema.schema.properties)).toEqual(['verdict']);
  const { version, selectors } = (await api.get('/v2/extractors/kept')).body.data;
  expect([version, Object.keys(selectors)]).toEqual([2, Object.keys(schema.properties)]);
});

it('keeps examples masked, and erases them with the job', async () => {
  model.script(shopModel());
  const withAddress = (number) => card(number).replace('</main>', '<p>Write to ann@shop.example</p></main>');
  const { id } = await runBatch(4, withAddress, {}, { redactPII: true });
  const client = new Redis(redis.url);
  const [key] = await client.keys(`*${id}*:lessons`);
  const [, packed] = Object.entries(await client.hgetallBuffer(key)).find(([name]) => name.endsWith('examples'));
  const examples = brotliDecompressSync(packed).toString();
  expect([examples.includes('Write to'), examples.includes('ann@shop.example')]).toEqual([true, false]);
  expect(await client.pttl(key)).toBeGreaterThan(0);
  await api.request('DELETE', `/v2/jobs/${id}`);
  expect(await client.exists(key)).toBe(0);
  client.disconnect();
});

it('ends a job whose model fails', async () => {
  model.script({ status: 400, error: 'No such model' });
  const { data } = await runBatch(12, card);
  expect(new Set(data.map(({ extraction }) => extraction.error.code))).toEqual(new Set(['MODEL_UNAVAILABLE']));
});

it("learns from the model's values, and after drift falls back and saves a new version", async () => {
  model.script(shopModel());
  const examples = [1, 2, 3].map((number) => ({ html: card(number) }));
  expect((await api.post('/v2/extractors/shop/learn', { schema, examples })).body.data.usage.modelCalls).toBe(3);
  const calls = [];
  for (const number of [7, 8, 9, 10]) {
    const { json, extraction } = await scrape(number, shopPage('newCard', itemOf(number)), { extractor: 'shop' });
    expect(json).toEqual(itemOf(number));
    calls.push(extraction.usage.modelCalls);
  }
  expect(calls).toEqual([1, 1, 1, 0]);
  expect((await api.get('/v2/extractors/shop')).body.data).toMatchObject({
    version: 2,
    health: { driftedPages: 3, relearned: 1 },
  });
});

it('catches by a spot check what looks right and is not', async () => {
  model.script(shopModel());
  const { item, maker } = itemOf(11);
  const html = shopPage('newCard', { ...itemOf(11), item: maker, maker: item });
  const { json, warning } = await scrape(11, html, { extractor: 'shop', spotCheckRate: 1 });
  expect([json, warning]).toEqual([itemOf(11), expect.stringContaining('drifted')]);
  expect((await scrape(11, html, { extractor: 'shop', spotCheckRate: 0 })).json).toEqual(itemOf(11));
});

it('passes on the turn of a worker that dies in the middle of a lesson', async () => {
  const examples = [1, 2, 3].map((number) => ({ html: card(number), values: itemOf(number) }));
  await api.post('/v2/extractors/orphan/learn', { schema, examples });
  const redesigned = (number) => shopPage('newSheet', itemOf(number));
  await workers.pop().stop();
  model.script({ fault: 'hang' }, shopModel());
  const formats = [{ type: 'json', extractor: 'orphan' }];
  await api.post('/v2/scrape', { url: publish(0, redesigned(0)), formats, async: true });
  await eventually(() => expect(model.requests).toHaveLength(1));
  await workers.pop().stop('SIGKILL');
  workers.push(await startSheaf({ command: 'worker', env }));
  let number = 0;
  await eventually(async () => {
    number += 1;
    const { json, extraction } = await scrape(number, redesigned(number), { extractor: 'orphan' });
    expect([json, extraction.extractorVersion]).toEqual([itemOf(number), 2]);
  });
}, 60_000);
