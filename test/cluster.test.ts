import { afterAll, beforeAll, expect, it } from 'vitest';
import { keys } from '../packages/store/src/keys.ts';
import { linksTo, runJob } from './support/bulk.ts';
import { startCluster } from './support/cluster.ts';
import { eventually, finalStatus } from './support/eventually.ts';
import { gate } from './support/gate.ts';
import { startModelServer } from './support/model-server.ts';
import { ARTICLE } from './support/pages.ts';
import { receiverOn, settledLog } from './support/receiver.ts';
import { spawnSheaf, startSheaf } from './support/sheaf.ts';
import { itemOf, SHOP_SCHEMA as schema, shopModel, shopPage } from './support/shop.ts';
import { startSite } from './support/site.ts';

const ITEMS = [0, 1, 2, 3, 4, 5];
const paths = ITEMS.map((number) => `/shop/${number}`);
let [cluster, site, model, api, worker, sheaf, unformed] = [null, null, null, null, null, null, null];

beforeAll(async () => {
  const pages = ITEMS.map((number) => [paths[number], shopPage('card', itemOf(number))]);
  [cluster, site, model] = await Promise.all([
    startCluster('cluster-password'),
    startSite({ ...Object.fromEntries(pages), '/shop/': linksTo(...paths), '/article': ARTICLE }),
    startModelServer(),
  ]);
  unformed = await spawnSheaf(['api'], { env: { REDIS_URL: cluster.nodes[0].url } }).ended;
  await cluster.form();
  const env = {
    OPENAI_BASE_URL: model.baseUrl,
    SHEAF_MODEL: 'scripted',
    SHEAF_API_KEYS: 'cluster-key',
    SHEAF_METRICS_KEY: 'metrics-key',
  };
  // Each is told of one node, and of a different one.
  [api, worker] = await Promise.all(
    ['api', 'worker'].map((command, at) => startSheaf({ command, env: { ...env, REDIS_URL: cluster.nodes[at].url } })),
  );
  sheaf = api.withKey('cluster-key');
});
afterAll(async () => {
  await Promise.all([api?.stop(), worker?.stop()]);
  await Promise.all([cluster.close(), site.close(), model.close()]);
});

const onEveryNode = (ask) => Promise.all(cluster.nodes.map(({ client }) => ask(client)));
const keysLike = async (pattern) => (await onEveryNode((client) => client.keys(pattern))).flat();

it('refuses to start on a cluster that does not serve every slot', () => {
  expect(unformed).toMatchObject({ code: 1, stderr: expect.stringMatching(/Redis Cluster at .* is not ready/) });
  expect(unformed.stderr).not.toContain('cluster-password');
});

it.concurrent('scrapes, caches and tracks changes', async () => {
  const url = site.url('/article');
  expect((await sheaf.scrape(url)).markdown).toContain('A flail is two sticks');
  await eventually(async () => expect(await keysLike('sheaf:cache:*:pages')).toHaveLength(1));
  expect((await sheaf.scrape(url, { maxAge: 60_000 })).metadata.cacheState).toBe('hit');
  const track = async () => (await sheaf.scrape(url, { formats: ['markdown', 'changeTracking'] })).changeTracking;
  expect([(await track()).changeStatus, (await track()).changeStatus]).toEqual(['new', 'same']);
  expect((await sheaf.get('/v2/team/queue-status')).status).toBe(200);
});

it.concurrent('crawls with webhooks, then queries the job and erases it', async () => {
  const hook = receiverOn(site);
  const request = { url: site.url('/shop/'), webhook: hook.url, scrapeOptions: { render: 'never' } };
  const { id, paths: found } = await runJob(sheaf, '/v2/crawl', request);
  expect(found).toEqual(['/shop/', ...paths]);
  await settledLog(sheaf, id, found.length + 2);
  expect(hook.types()).toEqual(['crawl.started', ...found.map(() => 'crawl.page'), 'crawl.completed']);

  await sheaf.request('PUT', '/v2/queries/count', { sql: 'SELECT count(*) AS pages FROM pages' });
  expect((await sheaf.post(`/v2/jobs/${id}/query`, { name: 'count' })).body.data.rows).toEqual([
    { pages: found.length },
  ]);
  expect((await sheaf.request('DELETE', '/v2/queries/count')).status).toBe(200);

  expect((await sheaf.request('DELETE', `/v2/jobs/${id}`)).status).toBe(200);
  expect(await keysLike(`sheaf:bulk:*${id}*`)).toEqual([]);
});

it.concurrent('learns a saved extractor from a model, and enriches the job', async () => {
  model.script((call) => (call.body.model === 'namer' ? 'A lamp' : shopModel()(call)));
  await sheaf.request('PUT', '/v2/extractors/lamps', { schema });
  const formats = [{ type: 'json', extractor: 'lamps', learn: true }];
  const request = { urls: paths.map(site.url), formats, render: 'never', maxConcurrency: 1 };
  const batch = await runJob(sheaf, '/v2/batch/scrape', request);
  expect(batch.data.map(({ json }) => json)).toEqual(ITEMS.map(itemOf));
  expect((await sheaf.get('/v2/extractors/lamps')).body.data.selectors).toHaveProperty('maker');
  expect((await sheaf.request('DELETE', '/v2/extractors/lamps')).status).toBe(200);

  const steps = [{ type: 'map', as: 'name', model: 'namer', template: 'Name {{item}}' }];
  const { url } = (await sheaf.post('/v2/enrich', { rows: ITEMS.map(itemOf), steps })).body;
  expect((await finalStatus(sheaf, url)).data.map(({ values }) => values.name)).toEqual(ITEMS.map(() => 'A lamp'));
});

it.concurrent('keeps a screenshot until its job is erased', async () => {
  const { screenshot, metadata } = await sheaf.scrape(site.url('/shop/0'), { formats: ['screenshot'] });
  expect((await sheaf.get(screenshot)).headers.get('content-type')).toBe('image/png');
  await sheaf.request('DELETE', `/v2/jobs/${metadata.scrapeId}`);
  expect((await sheaf.get(screenshot)).status).toBe(404);
});

it.concurrent('holds a stored key to its limits, and measures the queues', async () => {
  const words = ['keys', 'create', 'limited', '--rpm', '1', '--concurrency', '1'];
  const key = (await spawnSheaf(words, { env: { REDIS_URL: cluster.nodes[2].url } }).ended).stdout.trim();
  const scrape = async () =>
    (await api.withKey(key).post('/v2/scrape', { url: site.url('/shop/1'), storeInCache: false })).status;
  expect([await scrape(), await scrape()]).toEqual([200, 429]);
  expect((await api.withKey('metrics-key').get('/metrics')).body).toMatch(/^sheaf_queue\w+\{.*queue="bulk"/m);
});

it('answers 503 while a node is away, and finishes the job in hand when it is back', async () => {
  const held = gate();
  site.route('/held', held.route);
  const { url } = (await sheaf.post('/v2/scrape', { url: site.url('/held'), async: true, render: 'never' })).body;
  await eventually(() => expect(held.visits).toBe(1));
  const queues = await onEveryNode((client) => client.keys(`*${keys.queue}*`));
  const node = cluster.nodes[queues.findIndex((names) => names.length)];
  await node.pause();
  held.open();
  expect((await sheaf.post('/v2/scrape', { url: site.url('/article') })).status).toBe(503);
  await node.resume();
  await cluster.whole();
  expect((await finalStatus(sheaf, url)).data.markdown).toBe('The gate is open.');
  expect((await sheaf.scrape(site.url('/article'))).metadata.statusCode).toBe(200);
  expect(worker.output.stderr).toMatch(/lost the connection to a Redis node.*a Redis node is back/s);
});

it("reaches a session on whichever node its worker listens, and sees the worker's death at once", async () => {
  const { id } = (await sheaf.post('/v2/sessions', { url: site.url('/article') })).body.data;
  const step = async () => (await sheaf.post(`/v2/sessions/${id}/steps`, { type: 'verifyText', text: 'flail' })).body;
  const [host] = (await onEveryNode((client) => client.zrange(keys.sessionHosts, 0, -1).catch(() => []))).flat();
  const listeners = (channel) => onEveryNode(async (client) => (await client.pubsub('NUMSUB', channel))[1]);
  const allListening = async () => {
    const channels = await onEveryNode((client) => client.pubsub('CHANNELS', keys.sessionChannel('*')));
    expect(channels.flat()).toHaveLength(2);
  };
  // Of any two nodes, one is not the node that steps are published on.
  for (const tried = new Set(); tried.size < 2; ) {
    await onEveryNode((client) => client.client('KILL', 'TYPE', 'PUBSUB'));
    await eventually(allListening);
    tried.add((await listeners(keys.sessionChannel(host))).indexOf(1));
    expect(await step()).toMatchObject({ data: { passed: true } });
  }
  await worker.stop('SIGKILL');
  // It stays on the roster, so only the count of its listeners can give it away.
  await onEveryNode((client) => client.zadd(keys.sessionHosts, Date.now() * 2, host).catch(() => {}));
  await onEveryNode((client) => client.persist(keys.sessionHosts).catch(() => {}));
  expect((await step()).code).toBe('SESSION_ENDED');
});

it('has used every node, and never named two slots in one command', async () => {
  expect(await onEveryNode((client) => client.dbsize())).not.toContain(0);
  expect((await onEveryNode((client) => client.info('errorstats'))).join()).not.toContain('CROSSSLOT');
  expect(api.output.stderr + worker.output.stderr).not.toMatch(/CROSSSLOT|non local key|same slot/);
});
