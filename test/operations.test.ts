import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { warnOfRedisRisks } from '@sheaf/store';
import { Redis } from 'ioredis';
import selfsigned from 'selfsigned';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { eventually, finalStatus } from './support/eventually.ts';
import { gate } from './support/gate.ts';
import { startModelServer } from './support/model-server.ts';
import { ARTICLE } from './support/pages.ts';
import { scratchFolder } from './support/processes.ts';
import { startProxy } from './support/proxy.ts';
import { endingOnly, receiverOn, settledLog } from './support/receiver.ts';
import { startRedis } from './support/redis.ts';
import { clientOf, startSheaf } from './support/sheaf.ts';
import { startSite } from './support/site.ts';

// These tests are one story: an API alone, then a worker beside it, then both told to stop.
const OPERATOR = { authorization: 'Bearer operator-key' };
const folder = scratchFolder();
const held = gate();
let [redis, admin, site, model, proxy, api, tenant, worker, workerPort, env] = [];

beforeAll(async () => {
  const extensions = [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }];
  const pems = selfsigned.generate([{ name: 'commonName', value: 'proxy' }], {
    keySize: 2048,
    algorithm: 'sha256',
    extensions,
  });
  writeFileSync(join(folder, 'proxy.pem'), pems.cert);
  [redis, site, model, proxy] = await Promise.all([
    startRedis(),
    startSite({ '/': ARTICLE, '/held': held.route }),
    startModelServer(),
    startProxy({ key: pems.private, cert: pems.cert }),
  ]);
  admin = new Redis(redis.url, { lazyConnect: true });
  env = {
    REDIS_URL: redis.url,
    SHEAF_API_KEYS: 'tenant-key',
    SHEAF_METRICS_KEY: 'operator-key',
    SHEAF_QUEUE_MARK: '3',
    SHEAF_MEMORY_MARK: '10',
    SHEAF_DRAIN_SECONDS: '50',
    SHEAF_WORKER_PORT: '0',
    SHEAF_LOG_LEVEL: 'debug',
    SHEAF_PROXY: proxy.url,
    NODE_EXTRA_CA_CERTS: join(folder, 'proxy.pem'),
    OPENAI_BASE_URL: model.baseUrl,
    SHEAF_MODEL: 'scripted',
  };
  api = await startSheaf({ command: 'api', env });
  tenant = api.withKey('tenant-key');
});

afterAll(async () => {
  await Promise.all([api?.stop('SIGKILL'), worker?.stop('SIGKILL')]);
  admin.disconnect();
  await Promise.all([redis.close(), site.close(), model.close(), proxy.close()]);
  rmSync(folder, { recursive: true });
});

async function metricsOf(client) {
  const { body } = await client.get('/metrics', OPERATOR);
  return Object.fromEntries([...body.matchAll(/^(\w\S*) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]));
}
const startBatch = (extra = {}) => tenant.post('/v2/batch/scrape', { urls: [site.url('/')], ...extra });
const refusalOf = ({ status, headers, body }) => [status, headers.get('retry-after'), body.error];

it('refuses new jobs past the mark of the queue, and still reads, cancels and erases', async () => {
  const [first, second] = [(await startBatch()).body, (await startBatch()).body];
  await tenant.post('/v2/scrape', { url: site.url('/'), async: true });
  await eventually(async () => expect((await metricsOf(api)).sheaf_queue_demand).toBe(3));
  expect(refusalOf(await startBatch())).toEqual([503, '5', expect.stringContaining('SHEAF_QUEUE_MARK')]);
  const metrics = await metricsOf(api);
  expect(metrics).toMatchObject({
    'sheaf_queue_depth{queue="jobs",state="waiting"}': 1,
    'sheaf_queue_depth{queue="bulk",state="waiting"}': 2,
    'sheaf_queue_age_seconds{queue="webhooks"}': 0,
    'sheaf_refusals_total{reason="queue"}': 1,
    'sheaf_http_requests_total{operation="startBatch",status="503"}': 1,
    sheaf_workers: 0,
  });
  expect(metrics['sheaf_queue_age_seconds{queue="bulk"}']).toBeGreaterThan(0);

  const letThrough = [];
  for (const [path, { post }] of Object.entries((await api.get('/openapi.json')).body.paths))
    if (post && (await tenant.post(path.replace(/{\w+}/g, 'x'), {})).status !== 503) letThrough.push(post.operationId);
  expect(letThrough.sort()).toEqual(['queryJob', 'redeliver', 'rotateWebhookSecret', 'searchJob', 'takeStep']);
  expect((await tenant.get(first.url)).status).toBe(200);
  expect((await tenant.request('DELETE', first.url)).status).toBe(200);
  expect((await tenant.request('DELETE', `/v2/jobs/${second.id}`)).status).toBe(200);
});

it('gives no depth while Redis is away, since a zero would scale the workers down', async () => {
  await redis.pause();
  await eventually(async () => expect((await metricsOf(api)).sheaf_redis_up).toBe(0));
  expect(Object.keys(await metricsOf(api)).filter((name) => /^sheaf_(queue|workers)/.test(name))).toEqual([]);
  await redis.resume();
  await eventually(async () => expect((await metricsOf(api)).sheaf_queue_demand).toBeGreaterThan(0));
});

it("refuses them past the mark of Redis's memory, and takes them again below both marks", async () => {
  const used = Number(/used_memory:(\d+)/.exec(await admin.info('memory'))[1]);
  await admin.config('SET', 'maxmemory', used * 4);
  await eventually(async () =>
    expect(refusalOf(await startBatch())).toEqual([503, '5', expect.stringContaining('SHEAF_MEMORY_MARK')]),
  );
  await admin.config('SET', 'maxmemory', 0);
  await admin.config('SET', 'maxmemory-policy', 'volatile-lru');
  worker = await startSheaf({ command: 'worker', env });
  workerPort = clientOf(`http://127.0.0.1:${/on port (\d+)/.exec(worker.output.stdout)[1]}`);
  await eventually(async () => expect((await tenant.post('/v2/scrape', { url: site.url('/') })).status).toBe(200));
});

it('warns of a Redis that may lose jobs, with no need of CONFIG', async () => {
  const warningsIn = ({ logs }) => logs().flatMap(({ level, msg }) => (level === 40 && /^Redis/.test(msg) ? msg : []));
  expect(warningsIn(api)).toEqual([]);
  await eventually(() => expect(warningsIn(worker)).toEqual([expect.stringContaining('may evict')]));

  await admin.config('SET', 'appendonly', 'no');
  const warningsUnder = async (...rules) => {
    await admin.acl('SETUSER', 'hosted', 'on', '>pw', '+@all', ...rules);
    const warnings = [];
    await warnOfRedisRisks(redis.url.replace('//', '//hosted:pw@'), {
      ...console,
      warn: (_, message) => warnings.push(message),
    });
    return warnings.join(' ');
  };
  expect(await warningsUnder('-config')).toMatch(/may evict.*no append-only file/);
  expect(await warningsUnder('-info', '+info|cluster')).toMatch(
    /does not tell its maxmemory_policy.*does not tell its aof_enabled/,
  );
});

it("counts a worker's pages, stages, model calls and deliveries, for the operator alone", async () => {
  model.script({ content: '{"summary": "Short."}', usage: { prompt_tokens: 70, completion_tokens: 9 } });
  const { body: job } = await startBatch({ webhook: endingOnly(receiverOn(site)) });
  await tenant.scrape(site.url('/'), { render: 'always', formats: ['summary'] });
  await tenant.post('/v2/scrape', {
    url: site.url('/'),
    formats: [{ type: 'summary', model: 'private-name' }],
  });
  await finalStatus(tenant, job.url);
  await settledLog(tenant, job.id, 1);
  const metrics = await metricsOf(workerPort);
  expect(metrics).toMatchObject({
    'sheaf_pages_total{source="browser"}': 1,
    'sheaf_pages_total{source="http"}': 4,
    'sheaf_jobs_total{kind="batch",outcome="ok"}': 1,
    'sheaf_stage_seconds_count{stage="render"}': 1,
    'sheaf_model_calls_total{model="scripted",outcome="ok"}': 1,
    'sheaf_model_tokens_total{model="scripted",type="input"}': 70,
    'sheaf_webhook_tries_total{outcome="delivered"}': 1,
    'sheaf_browser_pages{state="waiting"}': 0,
    sheaf_browsers: 1,
    sheaf_browser_launches_total: 1,
  });
  expect(metrics['sheaf_model_calls_total{model="other",outcome="ok"}']).toBeGreaterThan(0);

  const text = (await workerPort.get('/metrics', OPERATOR)).body + (await api.get('/metrics', OPERATOR)).body;
  expect(text).not.toMatch(/private-name|127\.0\.0|[\da-f]{32}|[\da-f]{8}-/);
  const namesIn = (source, pattern) => new Set([...source.matchAll(pattern)].map(([, name]) => name));
  expect(namesIn(readFileSync('docs/operations.md', 'utf8'), /^\| `((?:sheaf|process)_\w+)`/gm)).toEqual(
    namesIn(text, /^# TYPE (\w+)/gm),
  );
  for (const client of [api, workerPort])
    for (const headers of [{}, { authorization: 'Bearer tenant-key' }])
      expect((await client.get('/metrics', headers)).status).toBe(401);
  expect((await api.get('/v2/jobs', OPERATOR)).status).toBe(401);
});

it('drains: alive but not ready, with no new jobs, until the running one has its answer', async () => {
  const scraping = tenant.scrape(site.url('/held'), { render: 'never' });
  await eventually(() => expect(held.visits).toBe(1));
  expect((await workerPort.get('/ready')).status).toBe(200);
  const ends = Promise.all([api.stop('SIGTERM'), worker.stop('SIGTERM')]);
  for (const client of [api, workerPort]) {
    await eventually(async () => expect((await client.get('/ready')).body.error).toContain('stopping'));
    expect((await client.get('/health')).status).toBe(200);
  }
  expect(refusalOf(await startBatch())).toEqual([503, '5', expect.stringContaining('stopping')]);
  expect((await tenant.get('/v2/jobs')).status).toBe(200);
  held.open();
  expect((await scraping).markdown).toBe('The gate is open.');
  expect((await ends).map(({ code }) => code)).toEqual([0, 0]);
});

it("has sent it all through the HTTPS proxy, and logged nothing of the proxy's password", () => {
  expect(new Set(proxy.asked)).toEqual(new Set([new URL(site.url()).host]));
  expect(JSON.stringify([api.output, worker.output])).not.toMatch(/p@ss|p%40ss|c2hlYWY6/);
});
