import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Firecrawl from '@mendable/firecrawl-js';
import FirecrawlV1 from 'firecrawl-js-v1';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { runJob } from './support/bulk.ts';
import { eventually, finalStatus } from './support/eventually.ts';
import { gate } from './support/gate.ts';
import { startModelServer } from './support/model-server.ts';
import { sendHtml } from './support/pages.ts';
import { scratchFolder } from './support/processes.ts';
import { startRedis } from './support/redis.ts';
import { spawnSheaf, startSheaf } from './support/sheaf.ts';
import { startSite } from './support/site.ts';
import { callTool, dumpRedis, watch } from './support/tenants.ts';

const page = (request, response) => sendHtml(response, `<h1>Page</h1><p>This is ${request.url}.</p>`);
const [server, model, site] = await Promise.all([
  startRedis(),
  startModelServer(),
  startSite({ '/page': page, '/hang': () => {} }),
]);
const redis = new Redis(server.url);
const folder = scratchFolder();
const alias = { baseUrl: model.baseUrl, model: 'scripted', prices: { input: 1000, output: 2000 } };
writeFileSync(join(folder, 'models.json'), JSON.stringify({ priced: alias }));
const env = { REDIS_URL: server.url, SHEAF_MODELS: join(folder, 'models.json'), SHEAF_KEY_DAILY_TOKENS: '300' };

let [sheaf, other] = [null, null];
beforeAll(async () => {
  [sheaf, other] = await Promise.all([startSheaf({ env }), startSheaf({ command: 'api', env })]);
});
afterAll(async () => {
  await Promise.all([site.close(), sheaf?.stop(), other?.stop(), redis.quit()]);
  await Promise.all([server.close(), model.close()]);
  rmSync(folder, { recursive: true });
});

const keys = (...words) => spawnSheaf(['keys', ...words], { env }).ended;
const create = async (...words) => (await keys('create', ...words)).stdout.trim();
const refusalOf = ({ status, body, headers }) => [status, body.code, Number(headers.get('retry-after'))];

it('locks running servers at the first key, hands the data on, and cuts a revoked key off', async () => {
  const { id } = (await sheaf.post('/v2/batch/scrape', { urls: [site.url('/hang')] })).body;
  const path = `/v2/batch/scrape/${id}`;
  const keyless = watch(other.url + path);
  await keyless.heard;

  const key = await create('first', '--tenant', 'local');
  expect(key).toMatch(/^sheaf_[\da-f]{48}$/);
  expect((await keyless.closed).code).toBe(3000);
  for (const api of [sheaf, other]) {
    expect((await api.get(path)).status).toBe(401);
    expect((await api.withKey(key).get(path)).status).toBe(200);
    expect((await api.withKey(key).get('/metrics')).status).toBe(401);
  }
  expect(JSON.stringify(await dumpRedis(redis))).not.toContain(key.slice(-48));

  const socket = watch(other.url + path, key);
  const stream = await fetch(`${sheaf.url}/v2/jobs/${id}/events`, { headers: { authorization: `Bearer ${key}` } });
  await socket.heard;
  expect((await keys('revoke', 'first')).code).toBe(0);
  expect((await socket.closed).code).toBe(3000);
  expect(await stream.text()).not.toContain('event: completed');
  for (const client of [sheaf, sheaf.withKey(key), other.withKey(key)])
    expect((await client.get(path)).status).toBe(401);

  const heir = await create('second', '--tenant', 'first');
  expect((await other.withKey(heir).request('DELETE', path)).status).toBe(200);
});

it('shares a rate between servers, and counts an MCP call once', async () => {
  const key = await create('slow', '--rpm', '3');
  expect((await callTool(sheaf.withKey(key), 'scrape', { url: site.url('/page') })).isError).toBeFalsy();
  for (const api of [other, sheaf]) expect((await api.withKey(key).get('/v2/jobs')).status).toBe(200);
  const [status, code, seconds] = refusalOf(await other.withKey(key).get('/v2/jobs', { 'x-relayed': 'guess' }));
  expect([status, code, seconds > 0 && seconds <= 20]).toEqual([429, 'RATE_LIMITED', true]);

  const [{ limits }] = JSON.parse((await keys('limit', 'slow', '--rpm', 'none', '--json')).stdout);
  expect(limits).toEqual({ requestsPerMinute: null, concurrency: null, dailyTokens: 300, dailyCost: null });
  expect((await other.withKey(key).get('/v2/usage')).body.data.limits).toEqual(limits);
});

it("has the polls of Firecrawl's clients wait for the rate, which would give up at a 429", async () => {
  const apiKey = await create('poller', '--rpm', '120');
  const api = sheaf.withKey(apiKey);
  const [v2, v1] = [Firecrawl, FirecrawlV1].map((Client) => new Client({ apiKey, apiUrl: sheaf.url }));
  const { id } = await v2.startBatchScrape([site.url('/hang')]);
  for (const read of ['checkCrawlErrors', 'checkBatchScrapeErrors']) expect((await v1[read](id)).errors).toEqual([]);
  await v2.cancelBatchScrape(id);
  const burst = () => Promise.all(Array.from({ length: 30 }, () => api.get('/v2/usage')));
  while (!(await burst()).some(({ status }) => status === 429));
  const polls = await Promise.all([v2.getBatchScrapeStatus(id), v2.getCrawlStatus(id), v1.checkCrawlStatus(id)]);
  expect(polls.map(({ status }) => status)).toEqual(['cancelled', 'cancelled', 'cancelled']);
});

it('refuses calls past the concurrency, and has background work wait', async () => {
  const key = await create('narrow', '--concurrency', '1');
  const [here, there] = [sheaf.withKey(key), other.withKey(key)];
  const held = gate();
  site.route('/held', held.route);
  const running = here.scrape(site.url('/held'));
  await eventually(() => expect(held.visits).toBe(1));
  expect(refusalOf(await there.post('/v2/scrape', { url: site.url('/page') }))).toEqual([429, 'CONCURRENCY_LIMIT', 1]);
  expect((await there.get('/v2/jobs')).status).toBe(200);
  held.open();
  await running;
  for (const client of [there, here, there]) await client.scrape(site.url('/page'));

  let [inHand, most] = [0, 0];
  site.route('/counted', (request, response) => {
    most = Math.max(most, ++inHand);
    setTimeout(() => {
      inHand--;
      page(request, response);
    }, 30);
  });
  const urls = [1, 2, 3, 4].map((number) => site.url(`/counted?${number}`));
  const jobs = [await here.post('/v2/batch/scrape', { urls })];
  for (const url of urls.slice(2)) jobs.push(await here.post('/v2/scrape', { url, async: true }));
  for (const { body } of jobs) expect((await finalStatus(here, body.url)).status).toBe('completed');
  expect(most).toBe(1);
});

it('stops running jobs at the model budget, counts the cost, and lets other work through', async () => {
  const [tokens, cost] = (
    await Promise.all([create('tokens'), create('cost', '--daily-tokens', 'none', '--daily-cost', '0.3')])
  ).map((key) => sheaf.withKey(key));
  model.script({ content: 'A summary.', usage: { prompt_tokens: 100, completion_tokens: 50 } });
  const urls = [1, 2, 3, 4].map((number) => site.url(`/page?${number}`));
  const { data, errors } = await runJob(tokens, '/v2/batch/scrape', { urls, formats: ['summary'], maxConcurrency: 1 });
  expect([data.length, model.requests.length]).toEqual([2, 2]);
  expect(errors.map(({ code }) => code)).toEqual(['MODEL_BUDGET_SPENT', 'MODEL_BUDGET_SPENT']);

  const enrich = {
    rows: urls.map((url) => ({ url })),
    steps: [{ type: 'map', as: 'said', template: 'Say {{url}}' }],
    maxConcurrency: 1,
  };
  const ended = await finalStatus(cost, (await cost.post('/v2/enrich', enrich)).body.url);
  expect(ended).toMatchObject({ status: 'failed', code: 'BUDGET_EXCEEDED', usage: { modelCalls: 2 } });

  for (const [path, body] of [
    ['/v2/scrape', { url: urls[3], formats: ['summary'] }],
    ['/v2/batch/scrape', { urls, formats: ['summary'] }],
    ['/v2/crawl/params-preview', { url: urls[0], prompt: 'The blog' }],
    ['/v2/enrich', enrich],
  ]) {
    const [status, code, seconds] = refusalOf(await tokens.post(path, body));
    expect([path, status, code, seconds > 0 && seconds <= 86_400]).toEqual([path, 429, 'MODEL_BUDGET_SPENT', true]);
  }
  const formats = ['markdown', { type: 'json', selectors: { name: 'h1' } }];
  expect((await tokens.scrape(urls[0], { formats })).json).toEqual({ name: 'Page' });
  const schema = { type: 'object', properties: { name: { type: 'string' }, mood: { type: 'string' } } };
  const partly = await tokens.scrape(urls[0], { formats: [{ ...formats[1], schema }] });
  expect(JSON.stringify(partly)).toMatch(/"name":"Page"/);
  expect(JSON.stringify(partly)).toContain('spent its model budget');
  expect(model.requests).toHaveLength(4);

  const total = {
    pages: 4,
    tokens: 300,
    modelCalls: 2,
    inputTokens: 200,
    cachedTokens: 0,
    outputTokens: 100,
    cost: 0.4,
  };
  const date = new Date().toISOString().slice(0, 10);
  expect((await tokens.get('/v2/usage')).body.data).toMatchObject({ days: [{ date, ...total }], total });
  expect((await tokens.get('/v2/usage?month=2020-01')).body.data).toMatchObject({ days: [], total: { cost: 0 } });
  expect((await tokens.get('/v2/usage?month=2020-13')).status).toBe(400);
});

it('keeps a key in the data folder for a later server', async () => {
  const key = (await spawnSheaf(['keys', 'create', 'early'], { folder }).ended).stdout.trim();
  const later = await startSheaf({ folder });
  try {
    expect([(await later.get('/v2/jobs')).status, (await later.withKey(key).get('/v2/jobs')).status]).toEqual([
      401, 200,
    ]);
    const { stdout } = await spawnSheaf(['keys'], { folder }).ended;
    expect(stdout).toMatch(/^early +[\da-f]{32} +none/m);
    expect(stdout).not.toContain(key);
  } finally {
    await later.stop();
  }
});

it("lets a tenant in when another's flood has filled the queue", async () => {
  await sheaf.stop();
  const api = await startSheaf({ command: 'api', env: { ...env, SHEAF_API_KEYS: 'a,b', SHEAF_QUEUE_MARK: '5' } });
  const send = async (key) =>
    (await api.withKey(key).post('/v2/scrape', { url: site.url('/page'), async: true })).status;
  try {
    await eventually(async () => expect(await send('a')).toBe(503));
    expect([await send('b'), await send('a')]).toEqual([200, 503]);
  } finally {
    await api.stop();
  }
});

it('stays locked when Redis is emptied', async () => {
  await redis.flushall();
  for (const client of [other.withKey('any'), other]) expect((await client.get('/v2/jobs')).status).toBe(401);
});
