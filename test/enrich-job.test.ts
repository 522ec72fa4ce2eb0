import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { runJob } from './support/bulk.ts';
import { eventually, finalStatus } from './support/eventually.ts';
import { startModelServer, wordVector } from './support/model-server.ts';
import { sendHtml } from './support/pages.ts';
import { scratchFolder } from './support/processes.ts';
import { receiverOn } from './support/receiver.ts';
import { startRedis } from './support/redis.ts';
import { startSheaf } from './support/sheaf.ts';
import { startSite } from './support/site.ts';

const folder = scratchFolder();
let [redis, keys, server, api, worker, sheaf, site, orphan] = [null, null, null, null, null, null, null, null];

// Each step names a model of its own, whose answers are a function of the values in the prompt.
const scripts = new Map();
const valuesIn = ({ body }) =>
  [...body.messages[1].content.matchAll(/<data-\w+>(.*?)<\/data/gs)].map(([, text]) => text);
const asked = (model) =>
  server.requests.filter(({ body }) => body.model === model).map((call) => valuesIn(call).join('|'));
const FAULT = { status: 400, error: 'Scripted fault' };
const HANG = { fault: 'hang' };

const mapStep = (as, column, answer, options = {}) => {
  scripts.set(as, answer);
  return { type: 'map', as, model: as, template: `Rewrite {{${column}}}`, ...options };
};
const joinStep = (as, right) => ({
  type: 'join',
  as,
  model: as,
  right,
  predicate: '{{left.text}} suits {{right.text}}',
});
const numbered = (prefix, count) => Array.from({ length: count }, (_, n) => ({ text: `${prefix}${n}` }));
const column = ({ data }, name) => data.map(({ values }) => values[name]);

async function begin(body, headers = {}) {
  const { status, body: answer } = await sheaf.post('/v2/enrich', body, headers);
  if (status !== 200) throw new Error(`${status} ${answer.error}`);
  return answer;
}
const endOf = async (job) => ({ ...job, ...(await finalStatus(sheaf, job.url)) });
const enrich = async (body) => endOf(await begin(body));
async function retry(job, body = {}) {
  const { retried } = (await sheaf.post(`/v2/jobs/${job.id}/retry`, body)).body;
  return { ...(await endOf({ id: job.id, url: job.url })), retried };
}

/** When the job's rows that were sent back to the queue are due. */
async function wakesAt({ id }) {
  const [meta] = await keys.keys(`sheaf:bulk:*${id}*:meta`);
  return Number((await keys.zrange(meta.replace(/meta$/, 'hosts'), 0, 0, 'WITHSCORES'))[1]);
}

/** Kills the only worker while it has calls in flight. The last test looks at what became of the job. */
async function orphanJob(start) {
  let isAlive = true;
  const steps = [
    mapStep('before', 'text', (text) => `${text}!`),
    mapStep('after', 'before', (text) => (isAlive && !/^k[0-5]!/.test(text) ? HANG : `${text}?`)),
  ];
  orphan = await begin({ rows: numbered('k', 20), steps, maxConcurrency: 4 });
  await eventually(() => expect(asked('after')).toHaveLength(10));
  await worker.stop('SIGKILL');
  isAlive = false;
  // The dead worker's locks would lapse by themselves, in fifteen seconds.
  await keys.del(await keys.keys('sheaf:{bulk}:*:lock'));
  worker = await start('worker');
}

beforeAll(async () => {
  [redis, server, site] = await Promise.all([startRedis(), startModelServer(), startSite({})]);
  server.script((call) => scripts.get(call.body.model)(...valuesIn(call)));
  keys = new Redis(redis.url);
  writeFileSync(
    join(folder, 'models.json'),
    JSON.stringify({ priced: { prices: { input: 0, output: 1e6 } }, rare: { rpm: 2 }, scarce: { rpm: 2 } }),
  );
  const env = {
    REDIS_URL: redis.url,
    OPENAI_BASE_URL: server.baseUrl,
    SHEAF_MODELS: join(folder, 'models.json'),
    SHEAF_EMBEDDING_MODEL: 'words',
    SHEAF_API_KEYS: 'the-first-tenants-key,the-second-tenants-key',
    // The cache would hide a call that is made twice.
    SHEAF_ANSWER_CACHE_MB: '0',
  };
  const start = (command) => startSheaf({ command, env });
  [api, worker] = await Promise.all([start('api'), start('worker')]);
  sheaf = api.withKey('the-first-tenants-key');
  await orphanJob(start);
});

afterAll(async () => {
  keys.disconnect();
  await Promise.all([api.stop(), worker.stop('SIGKILL'), server.close(), site.close()]);
  await redis.close();
  rmSync(folder, { recursive: true });
});

it('gives rows in input order, and on a retry redoes only what failed or changed', async () => {
  let isMended = false;
  const steps = [
    mapStep(
      'loud',
      'text',
      (text) => {
        if (text === 'r2' && !isMended) return FAULT;
        return { content: text.toUpperCase(), delayMs: text === 'r0' ? 200 : 0 };
      },
      { default: 'none' },
    ),
    mapStep('echo', 'loud', (text) => `${text} ${text}`),
    mapStep('apart', 'text', (text) => `(${text})`),
    { type: 'filter', as: 'wanted', where: { column: 'text', op: 'ne', value: 'r3' } },
  ];
  const hook = receiverOn(site);
  const body = { rows: numbered('r', 5), steps, webhook: hook.url };
  const started = await begin(body, { 'idempotency-key': 'once' });
  expect((await begin(body, { 'idempotency-key': 'once' })).id).toBe(started.id);

  const first = await endOf(started);
  expect(first).toMatchObject({ status: 'completed', total: 5, completed: 5, failed: 1, dropped: 1, failureRate: 0.2 });
  expect(column(first, 'echo')).toEqual(['R0 R0', 'R1 R1', 'none none', null, 'R4 R4']);
  expect(first.data[2].errors).toEqual({ loud: { code: 'MODEL_UNAVAILABLE', message: expect.any(String) } });
  expect(first.steps.map(({ as, done, failed }) => `${as} ${done} ${failed}`)).toEqual([
    'wanted 5 0',
    'loud 4 1',
    'echo 4 0',
    'apart 4 0',
  ]);
  const [listed] = (await sheaf.get('/v2/jobs')).body.data;
  expect(listed).toMatchObject({ kind: 'enrich', counts: { total: 5, completed: 4, failed: 1, pending: 0 } });
  await hook.received('enrich.completed');
  expect(
    hook
      .events()
      .flatMap(({ data }) => data.map(({ index }) => index))
      .sort(),
  ).toEqual([0, 1, 2, 3, 4]);

  isMended = true;
  const second = await retry(first);
  expect(second).toMatchObject({ retried: 1, completed: 5, failed: 0, dropped: 1 });
  expect(column(second, 'echo')).toEqual(['R0 R0', 'R1 R1', 'R2 R2', null, 'R4 R4']);
  expect(['loud', 'echo', 'apart'].map((model) => asked(model).slice(4))).toEqual([['r2'], ['R2'], []]);
  expect((await retry(second)).retried).toBe(0);

  const stream = (await sheaf.get(`/v2/jobs/${first.id}/events`)).body;
  expect([...stream.matchAll(/event: page\ndata: {"index":(\d)/g)].map(([, index]) => index).join('')).toBe('012342');
  const page = (await sheaf.get(`${first.url}?limit=3`)).body;
  expect([...page.data, ...(await sheaf.get(page.next)).body.data]).toEqual(second.data);
  expect((await sheaf.get('/v2/team/token-usage')).body.data.usedTokens).toBeGreaterThan(second.usage.inputTokens);

  const chained = await enrich({ from: { jobId: first.id }, steps: [mapStep('again', 'loud', (text) => `${text}.`)] });
  expect(column(chained, 'again')).toEqual(['R0.', 'R1.', 'R2.', 'R4.']);
  await sheaf.request('DELETE', `/v2/jobs/${first.id}`);
  expect(await keys.keys(`sheaf:bulk:*${first.id}*`)).toEqual([]);
});

it('stops at a budget, and goes on when a retry raises it', async () => {
  const steps = [mapStep('priced', 'text', () => 'done', { default: 'none' })];
  const byCalls = await enrich({ rows: numbered('b', 40), steps, budget: { calls: 7 } });
  expect(byCalls).toMatchObject({ status: 'failed', code: 'BUDGET_EXCEEDED', completed: 40, failed: 33 });
  expect(byCalls.usage).toMatchObject({ modelCalls: 7, cost: 7 });
  expect(byCalls.data[39]).toMatchObject({ values: { priced: null }, errors: { priced: { code: 'BUDGET_EXCEEDED' } } });

  const raised = await retry(byCalls, { budget: { calls: 40 } });
  expect(raised).toMatchObject({ status: 'completed', retried: 33, failed: 0, usage: { modelCalls: 40 } });
  expect(asked('priced')).toHaveLength(40);

  const byCost = await enrich({ rows: numbered('c', 40), steps, budget: { cost: 5 }, maxConcurrency: 3 });
  expect([5, 6, 7]).toContain(byCost.usage.cost);
  const unpriced = [mapStep('free', 'text', () => 'done')];
  const byTokens = await enrich({
    rows: numbered('t', 3),
    steps: unpriced,
    budget: { cost: 1, tokens: 1 },
    maxConcurrency: 1,
  });
  expect(byTokens).toMatchObject({
    failed: 2,
    error: expect.stringContaining('budget.tokens'),
    warning: expect.stringContaining('free'),
  });
});

it('embeds in full batches, clusters, joins, and goes on after each', async () => {
  const texts = ['red apple', 'skip', 'fast car', 'skip', 'ripe red apple', 'fast blue car', '', 'red apple pie'];
  let isMended = false;
  scripts.set('match', (left, right) => {
    if (left === 'fast car' && right === 'car' && !isMended) return FAULT;
    return JSON.stringify({ answer: left.includes(right) });
  });
  const steps = [
    { type: 'filter', as: 'wanted', where: { column: 'text', op: 'ne', value: 'skip' } },
    { type: 'embed', as: 'vector', batchSize: 3 },
    { type: 'cluster', as: 'group', k: 2 },
    mapStep('named', 'group', (group) => `group ${group}`),
    {
      type: 'join',
      as: 'things',
      model: 'match',
      right: [{ name: 'apple' }, { name: 'tree' }, { name: 'car' }, { name: 'fast car race' }],
      predicate: '{{left.text}} is a {{right.name}}',
      shortlist: { left: 'text', right: 'name', top: 2 },
    },
  ];
  const first = await enrich({ rows: texts.map((text) => ({ text })), steps, maxConcurrency: 1 });
  expect(server.embeddingRequests[0].input).toEqual(['red apple', 'fast car', 'ripe red apple']);
  expect(column(first, 'named')).toEqual(['group 0', null, 'group 1', null, 'group 0', 'group 1', null, 'group 0']);
  expect(first.data[6].errors).toMatchObject({ vector: { code: 'EMPTY_INPUT' }, group: { code: 'INPUT_FAILED' } });
  expect(first.columns.flatMap(({ embedding }) => embedding ?? [])).toEqual([{ model: 'words', dimensions: 32 }]);
  expect(first.steps[2].clusters.map(({ size, centroid }) => [size, centroid.length])).toEqual([
    [3, 32],
    [2, 32],
  ]);
  expect([first.failed, asked('match').length]).toEqual([2, 10]);

  isMended = true;
  const embedded = server.embeddingRequests.length;
  const second = await retry(first);
  expect(column(second, 'things').map((matches) => matches?.map(({ row }) => row.name).join())).toEqual([
    'apple',
    undefined,
    'car',
    undefined,
    'apple',
    'car',
    undefined,
    'apple',
  ]);
  expect([asked('match').slice(10), asked('named').length]).toEqual([['fast car|car'], 5]);
  expect(server.embeddingRequests).toHaveLength(embedded);
});

it("asks a row's pairs side by side, up to maxConcurrency", async () => {
  let [inFlight, most] = [0, 0];
  scripts.set('pairs', async (left, right) => {
    most = Math.max(most, ++inFlight);
    await eventually(() => expect(most).toBeGreaterThanOrEqual(3));
    inFlight--;
    return JSON.stringify({ answer: left.at(-1) === right.at(-1) });
  });
  const steps = [joinStep('pairs', numbered('q', 6))];
  const job = await enrich({ rows: numbered('p', 2), steps, maxConcurrency: 3 });
  expect(column(job, 'pairs')).toEqual([0, 1].map((index) => [{ index, row: { text: `q${index}` } }]));
  expect([most, asked('pairs').length]).toEqual([3, 12]);
});

it('keeps the pairs in flight when the rate limit sends their row back', async () => {
  scripts.set('scarce', () => ({ content: '{"answer":true}', delayMs: 200 }));
  const job = await begin({ rows: numbered('s', 1), steps: [joinStep('scarce', numbered('u', 3))] });
  await eventually(async () => expect((await sheaf.get(job.url)).body.usage.modelCalls).toBe(2));
  await eventually(async () => expect(await wakesAt(job)).toBeGreaterThan(Date.now() + 10_000));
  await sheaf.request('DELETE', job.url);
  await keys.del(await keys.keys('sheaf:rates:*'));
  expect(column(await retry(job), 'scarce')[0]).toHaveLength(3);
  expect(asked('scarce')).toHaveLength(3);
});

it("goes on from a batch's enrich format, with a fallback, to SQL and search on its vectors", async () => {
  site.route('/menu', (_, response) =>
    sendHtml(
      response,
      '<h2>Tea</h2><p>It costs 4 euros.</p><h2>Legal</h2><p>No.</p><h2>Cake</h2><p>It costs 6 euros.</p>',
    ),
  );
  const format = {
    type: 'enrich',
    per: 'chunk',
    steps: [
      { type: 'filter', as: 'wanted', where: { column: 'heading', op: 'ne', value: 'Legal' } },
      { type: 'embed', as: 'vector' },
    ],
  };
  const batch = await runJob(sheaf, '/v2/batch/scrape', {
    urls: [site.url('/menu')],
    formats: [format],
    render: 'never',
  });
  const rows = async ({ id }, sql, params) =>
    (await sheaf.post(`/v2/jobs/${id}/query`, { sql, params })).body.data.rows;

  const grouped = await enrich({
    from: { jobId: batch.id, unit: 'records' },
    steps: [{ type: 'cluster', as: 'c', k: 2 }],
  });
  const nearest = 'SELECT chunk, kept FROM records ORDER BY list_cosine_similarity(vector, $wanted) DESC';
  expect(await rows(grouped, nearest, { wanted: wordVector('cake 6') })).toEqual([
    { chunk: 2, kept: true },
    { chunk: 0, kept: true },
  ]);
  const found = (await sheaf.post(`/v2/jobs/${grouped.id}/search`, { query: 'cake 6', mode: 'semantic' })).body.data;
  expect(found.results.map(({ values }) => values.chunk)).toEqual([2, 0]);

  scripts.set('broken', () => FAULT);
  scripts.set('spare', (text) => JSON.stringify({ label: text.includes('Tea') ? 'drink' : 'food' }));
  scripts.set('reader', () => '{"euros":4}');
  const steps = [
    { type: 'classify', as: 'kind', labels: ['drink', 'food'], model: 'broken', fallbackModels: ['spare'] },
    { type: 'extract', as: 'cost', model: 'reader', schema: { properties: { euros: { type: 'integer' } } } },
  ];
  const read = await enrich({ from: { jobId: batch.id, unit: 'chunks' }, steps });
  // The other chunks do not say 4.
  expect(await rows(read, "SELECT kind, cost.euros, errors->>'$.cost.code' AS code FROM records ORDER BY row")).toEqual(
    [
      { kind: 'drink', euros: 4, code: null },
      { kind: 'food', euros: null, code: 'NOT_ENOUGH_INFORMATION' },
      { kind: 'food', euros: null, code: 'NOT_ENOUGH_INFORMATION' },
    ],
  );
});

it("reads an earlier job's pages, chunks and records", async () => {
  const html =
    '<title>Tea</title><h2>Green</h2><p>Steep it briefly.</p><h2>Black</h2><p>Steep it <b>4</b> minutes.</p>';
  site.route('/tea', (_, response) => sendHtml(response, html));
  const schema = { type: 'object', properties: { minutes: { type: 'integer' } } };
  const formats = ['markdown', { type: 'json', schema, selectors: { minutes: 'b' }, strategy: 'page' }];
  const batch = (await sheaf.post('/v2/batch/scrape', { urls: [site.url('/tea')], formats, render: 'never' })).body;
  await finalStatus(sheaf, batch.url);

  const where = (path, op, value) => [{ type: 'filter', as: 'hit', where: { column: path, op, value } }];
  const from = (unit, steps) => enrich({ from: { jobId: batch.id, unit }, steps });
  expect((await from(undefined, where('json.minutes', 'eq', 4))).data).toMatchObject([
    { values: { title: 'Tea', hit: true } },
  ]);
  expect((await from('records', where('minutes', 'gt', 3))).data).toMatchObject([
    { values: { minutes: 4, hit: true } },
  ]);
  expect((await from('chunks', where('content', 'contains', 'minutes'))).data).toMatchObject([
    { kept: false, values: { heading: 'Green', page: 0, chunk: 0 } },
    { kept: true, values: { heading: 'Black', url: site.url('/tea'), chunk: 1 } },
  ]);

  const old = await runJob(sheaf, '/v1/batch/scrape', {
    urls: [site.url('/tea')],
    formats: ['extract'],
    extract: { schema, selectors: { minutes: 'b' }, strategy: 'page' },
  });
  expect(column(await enrich({ from: { jobId: old.id }, steps: where('json.minutes', 'eq', 4) }), 'hit')).toEqual([
    true,
  ]);

  const stranger = api.withKey('the-second-tenants-key');
  expect((await stranger.post('/v2/enrich', { from: { jobId: batch.id }, steps: where('url', 'exists') })).status).toBe(
    404,
  );
  expect((await sheaf.get(`/v2/enrich/${batch.id}`)).status).toBe(404);
});

it('refuses a bad plan before any call', async () => {
  const rows = [{ text: 'a', price: 1 }];
  const steps = [mapStep('never', 'text', () => 'x')];
  const pairs = {
    type: 'join',
    as: 'j',
    right: [{ n: 1 }, { n: 2 }],
    predicate: '{{left.text}} {{right.n}}',
    maxPairs: 1,
  };
  for (const [body, message] of [
    [{ steps }, 'either rows'],
    [{ rows, from: { jobId: 'x' }, steps }, 'either rows'],
    [{ rows, steps: [...steps, { type: 'embed', as: 'v', input: 'txet' }] }, 'Did you mean "text"'],
    [{ rows, steps: [...steps, { type: 'embed', as: 'v', input: 'price' }] }, 'needs string'],
    [{ rows, steps: [...steps, pairs] }, '2 pairs'],
    [{ rows, steps: [{ ...steps[0], schema: { type: 'string', pattern: '(' } }] }, 'steps[0]'],
  ]) {
    expect(await sheaf.post('/v2/enrich', body)).toMatchObject({
      status: 400,
      body: { error: expect.stringContaining(message) },
    });
  }
  expect(asked('never')).toEqual([]);
});

it('waits for the rate limit with no row in hand or timed out, and can be cancelled and resumed', async () => {
  const steps = [mapStep('rare', 'text', (text) => text, { modelTimeout: 10_000 })];
  const job = await begin({ rows: numbered('w', 4), steps, maxConcurrency: 1 });
  await eventually(async () => expect(await wakesAt(job)).toBeGreaterThan(Date.now() + 10_000));
  expect((await sheaf.get(job.url)).body).toMatchObject({ status: 'processing', completed: 2, failed: 0 });
  expect((await sheaf.post('/v2/enrich', { from: { jobId: job.id }, steps })).status).toBe(409);
  expect((await sheaf.post(`/v2/jobs/${job.id}/retry`, {})).status).toBe(409);

  await sheaf.request('DELETE', job.url);
  expect((await sheaf.get(`/v2/jobs/${job.id}`)).body.data.counts).toMatchObject({
    total: 4,
    pending: 0,
    cancelled: 2,
  });
  await keys.del(await keys.keys('sheaf:rates:*'));
  expect(await retry(job)).toMatchObject({ status: 'completed', retried: 2, completed: 4, failed: 0 });
  expect(asked('rare')).toEqual(['w0', 'w1', 'w2', 'w3']);
});

it('pays for no finished cell twice when a worker is killed', async () => {
  const job = await endOf(orphan);
  expect(column(job, 'after')).toEqual(numbered('k', 20).map(({ text }) => `${text}!?`));
  // Four calls were in flight.
  expect([asked('before').length, asked('after').length]).toEqual([20, 24]);
});
