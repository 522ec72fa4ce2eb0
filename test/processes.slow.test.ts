import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { eventually, finalStatus } from './support/eventually.ts';
import { sendHtml } from './support/pages.ts';
import { startRedis } from './support/redis.ts';
import { startSheaf } from './support/sheaf.ts';
import { startSite } from './support/site.ts';

// These tests tell one story, in order: two APIs, then workers, then an outage, then damage.
let [redis, site, apis, workers] = [null, null, [], []];
const start = (command) => startSheaf({ command, env: { REDIS_URL: redis.url, SHEAF_CONCURRENCY: '2' } });

beforeAll(async () => {
  redis = await startRedis();
  site = await startSite({ '/page': '<p>Shared</p>' });
  apis = await Promise.all([start('api'), start('api')]);
});
afterAll(async () => {
  await Promise.all([...apis, ...workers].map((running) => running.stop()));
  await Promise.all([redis.close(), site.close()]);
});

it('says that no worker is running, and keeps async jobs until one is, whatever their timeout', async () => {
  const queued = await apis[0].post('/v2/scrape', { url: site.url('/page'), async: true, timeout: 5000 });
  expect((await apis[0].get('/ready')).status).toBe(503);
  const { status, body } = await apis[0].post('/v2/scrape', { url: site.url('/late'), timeout: 5000 });
  expect([status, body.error]).toEqual([408, expect.stringContaining('No worker is running')]);

  workers = await Promise.all([start('worker'), start('worker')]);
  expect((await apis[1].get('/ready')).status).toBe(200);
  expect((await finalStatus(apis[1], `/v2/scrape/${queued.body.id}`)).data.markdown).toBe('Shared');
  expect(site.requests.map(({ url }) => url)).toEqual(['/page']);
});

it('shares work between workers, and gives each caller its own answer', async () => {
  // No page is answered until four are open, which takes both workers.
  const open = [];
  const numbers = [0, 1, 2, 3];
  for (const number of numbers) {
    site.route(`/n${number}`, (_, response) => {
      if (open.push(() => sendHtml(response, `<p>Page ${number}</p>`)) === 4) for (const answer of open) answer();
    });
  }
  const documents = await Promise.all(numbers.map((number) => apis[number % 2].scrape(site.url(`/n${number}`))));
  expect(documents.map(({ markdown }) => markdown)).toEqual(numbers.map((number) => `Page ${number}`));
});

it('answers 503 while Redis is away, and completes the job that was running', async () => {
  let held = null;
  site.route('/across', (_, response) => {
    held = response;
  });
  const waiting = apis[0].scrape(site.url('/across'));
  await eventually(() => expect(held).not.toBeNull());
  await redis.pause();
  sendHtml(held, '<p>Across the outage</p>');
  const { status, body } = await apis[1].post('/v2/scrape', { url: site.url('/page') });
  expect([status, body.code]).toEqual([503, 'SERVICE_UNAVAILABLE']);
  expect([(await apis[1].get('/health')).status, (await apis[1].get('/ready')).status]).toEqual([200, 503]);
  await redis.resume();
  expect((await waiting).markdown).toBe('Across the outage');
  await eventually(() => apis[1].scrape(site.url('/page')));
});

async function withRedis(use) {
  const client = new Redis(redis.url);
  await use(client).finally(() => client.disconnect());
}

it('keeps no upload for a repeated call', async () => {
  const send = () => apis[1].post('/v2/parse', { html: '<p>Once</p>' }, { 'idempotency-key': 'upload' });
  const first = await send();
  await withRedis(async (client) => {
    await eventually(async () => expect(await client.keys('sheaf:upload:*')).toEqual([]));
    expect((await send()).body).toEqual(first.body);
    expect(await client.keys('sheaf:upload:*')).toEqual([]);
  });
});

it("logs Redis's refusal of a job without the job's address and headers", async () => {
  await withRedis((client) => client.set('sheaf:{jobs}:wait', 'not a list'));
  const { body } = await apis[1].post('/v2/scrape', { url: site.url('/hush'), headers: { cookie: 'hush' } });
  expect(body.code).toBe('UNKNOWN_ERROR');
  await eventually(() => expect(apis[1].output.stderr).toContain('WRONGTYPE'));
  expect(apis[1].output.stderr).not.toContain('hush');
});
