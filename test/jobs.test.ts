import { randomUUID } from 'node:crypto';
import { request as httpRequest } from 'node:http';
import { json } from 'node:stream/consumers';
import Firecrawl from '@mendable/firecrawl-js';
import FirecrawlV1 from 'firecrawl-js-v1';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { endOfJob, linksTo, runJob } from './support/bulk.ts';
import { eventually, finalStatus } from './support/eventually.ts';
import { gate } from './support/gate.ts';
import { startRedis } from './support/redis.ts';
import { useService } from './support/service.ts';

const server = await startRedis();
const redis = new Redis(server.url);
afterAll(() => {
  redis.disconnect();
  return server.close();
});
const loop = (request, response) => response.writeHead(302, { location: request.url }).end();
const { sheaf, site, requestsFor } = useService(
  {
    '/page': '<h1>Lamp</h1><p>It is made of brass.</p>',
    '/loop': loop,
    '/big': (_request, response) => response.writeHead(200, { 'content-type': 'text/plain' }).end('word '.repeat(8e5)),
    '/robots.txt': (_request, response) => response.end('User-agent: *\nDisallow: /shop/private'),
    '/shop/': linksTo('/shop/private', '/elsewhere'),
  },
  { SHEAF_API_KEYS: 'one,two,three', REDIS_URL: server.url },
);
const as = (key = 'one') => sheaf.withKey(key);
const pages = (count) => Array.from({ length: count }, (_, index) => site.url(`/page?n=${index}`));
const batch = (urls, options = {}, key = 'one') =>
  runJob(as(key), '/v2/batch/scrape', { urls, render: 'never', ...options });
const jobOf = async (id) => (await as().get(`/v2/jobs/${id}`)).body.data;
const sourcesOf = ({ data }) => data.map(({ metadata }) => metadata.sourceURL).sort();
const held = () => {
  const [door, path] = [gate(), `/${randomUUID()}`];
  site.route(path, door.route);
  return { door, url: site.url(path), reached: () => eventually(() => expect(door.visits).toBe(1)) };
};

describe('the status of a long job', () => {
  let job = null;
  beforeAll(async () => {
    job = await batch(pages(120));
  });

  it('comes in pages of 100, with no next on the last', async () => {
    const first = (await as().get(job.url)).body;
    expect(first).toMatchObject({ success: true, completed: 120, total: 120, next: `${job.url}?skip=100` });
    const last = (await as().get(first.next)).body;
    expect([first.data.length, last.data.length, 'next' in last]).toEqual([100, 20, false]);
    for (const query of ['skip=20', 'skip=120', 'skip=500'])
      expect((await as().get(`${job.url}?${query}`)).body).not.toHaveProperty('next');
  });

  it('keeps a limit, and the address that a proxy was called at', async () => {
    const forwarded = { 'x-forwarded-proto': 'https', 'x-forwarded-host': 'sheaf.test:8443' };
    const { body } = await as().get(`/v1/crawl/${job.id}?skip=3&limit=2`, forwarded);
    expect(body.data).toEqual(job.data.slice(3, 5));
    expect(body.next).toBe(`https://sheaf.test:8443/v1/crawl/${job.id}?limit=2&skip=5`);
  });

  it('is read whole by both clients, through a proxy', async () => {
    const apiUrl = site.url('');
    const forward = async ({ url, headers }, response) => {
      const { body } = await as().get(url, { 'x-forwarded-host': headers.host });
      response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    };
    const paths = ['v2/batch/scrape', 'v2/crawl', 'v1/batch/scrape', 'v1/crawl'].map((path) => `/${path}/${job.id}`);
    for (const path of paths) site.route(path, forward);
    const [v2, v1] = [Firecrawl, FirecrawlV1].map((Client) => new Client({ apiKey: 'one', apiUrl }));
    const answers = await Promise.all([
      v2.getBatchScrapeStatus(job.id),
      v2.getCrawlStatus(job.id),
      v1.checkBatchScrapeStatus(job.id, true),
      v1.checkCrawlStatus(job.id, true),
    ]);
    for (const answer of answers) expect(sourcesOf(answer)).toEqual(pages(120).sort());
    for (const path of paths) expect(requestsFor(`${path}?skip=100`)).toHaveLength(1);
  });

  it.each(['skip=-1', 'skip=x', 'skip=1e30', 'limit=0'])('refuses %s', async (query) => {
    expect((await as().get(`${job.url}?${query}`)).body.code).toBe('BAD_REQUEST');
  });

  it("is not another key's to read or steer", async () => {
    const own = `/v2/jobs/${job.id}`;
    const calls = [
      ...[job.url, `${job.url}/errors`, own, `${own}/events`].map((path) => ['GET', path]),
      ['POST', `${own}/retry`],
      ['DELETE', job.url],
      ['DELETE', own],
    ];
    for (const [method, path] of calls) expect((await as('two').request(method, path)).body.code).toBe('JOB_NOT_FOUND');
    expect((await as('two').get('/v2/jobs')).body).toEqual({ success: true, data: [] });
    expect((await jobOf(job.id)).counts.completed).toBe(120);
  });
});

it('ends a page of documents at 10 MiB', async () => {
  const job = await batch(
    [1, 2, 3].map((n) => site.url(`/big?${n}`)),
    { formats: ['rawHtml'] },
  );
  expect(job.data).toHaveLength(3);
  expect((await as().get(job.url)).body.next).toBe(`${job.url}?skip=2`);
});

it('pages errors, and says why addresses were skipped', async () => {
  const job = await batch([site.url('/loop?1'), site.url('/loop?2'), site.url('/page')]);
  expect(job).toMatchObject({ completed: 1, total: 1 });
  expect((await jobOf(job.id)).counts).toEqual({
    total: 3,
    completed: 1,
    failed: 2,
    pending: 0,
    cancelled: 0,
    skipped: 0,
  });
  const first = (await as().get(`${job.url}/errors?limit=1`)).body;
  const last = (await as().get(first.next)).body;
  expect([...first.errors, ...last.errors].map(({ code }) => code)).toEqual(Array(2).fill('SCRAPE_REDIRECT_LOOP'));
  expect(last).not.toHaveProperty('next');

  const crawl = await runJob(as(), '/v2/crawl', { url: site.url('/shop/'), sitemap: 'skip' });
  const errors = await new Firecrawl({ apiKey: 'one', apiUrl: sheaf.url }).getCrawlErrors(crawl.id);
  expect(errors).toEqual({ errors: [], robotsBlocked: [site.url('/shop/private')] });
  expect(crawl.skipped.map(({ url }) => url)).toEqual([site.url('/elsewhere'), site.url('/shop/private')]);
});

it('lists a crawl, without its secrets, until it is cancelled', async () => {
  const { door, url, reached } = held();
  const client = new Firecrawl({ apiKey: 'one', apiUrl: sheaf.url });
  const headers = { authorization: 'hush' };
  const webhook = { url: site.url('/page'), headers };
  const { id } = await client.startCrawl(url, { limit: 7, sitemap: 'skip', webhook, scrapeOptions: { headers } });
  await reached();
  expect((await client.getActiveCrawls()).crawls).toMatchObject([{ id, url, options: { limit: 7 } }]);
  expect(JSON.stringify((await as().get('/v1/crawl/ongoing')).body)).not.toContain('hush');
  expect((await as('two').get('/v2/crawl/active')).body.crawls).toEqual([]);
  expect(await client.cancelCrawl(id)).toBe(true);
  door.open();
  expect((await client.getActiveCrawls()).crawls).toEqual([]);
  expect(await jobOf(id)).toMatchObject({ status: 'cancelled', counts: { total: 1, cancelled: 1 } });
  expect(await client.cancelCrawl((await batch(pages(1))).id)).toBe(false);
});

it('gets a job going again whose work was lost', async () => {
  await redis.hset('sheaf:{bulk}:meta', 'paused', 1);
  const { id, url } = (await as().post('/v2/batch/scrape', { urls: pages(2), render: 'never' })).body;
  const lanes = await redis.keys(`sheaf:{bulk}:${id}-*`);
  expect(lanes).toHaveLength(1);
  await redis.del(...lanes, 'sheaf:{bulk}:wait', 'sheaf:{bulk}:paused');
  await redis.hdel('sheaf:{bulk}:meta', 'paused');
  const [meta] = await redis.keys(`sheaf:bulk:*${id}*:meta`);
  await redis.hset(meta, 'touchedAt', Date.now() - 31_000);
  expect(await finalStatus(as(), url)).toMatchObject({ status: 'completed', completed: 2 });
});

describe('a retry', () => {
  const failing = async (options) => {
    const path = `/${randomUUID()}`;
    site.route(path, loop);
    const job = await batch([site.url(path), site.url('/page')], options);
    site.route(path, '<h1>Mended</h1><p>Buy now.</p>');
    return { job, path, retry: (body = undefined) => as().post(`/v2/jobs/${job.id}/retry`, body) };
  };

  it("runs the failed pages alone, with changes laid over the job's options", async () => {
    const { job, retry } = await failing({ formats: ['html'] });
    expect((await retry({ scrapeOptions: { formats: [{ type: 'jq', query: '.[' }] } })).status).toBe(400);
    expect((await retry({ scrapeOptions: { profile: { name: 'me' } } })).body.code).toBe('NOT_SUPPORTED');
    expect((await retry({ scrapeOptions: { excludeTags: ['p'] } })).body).toEqual({
      success: true,
      id: job.id,
      retried: 1,
    });
    const { data, errors } = await endOfJob(as(), job.url);
    expect([data.length, errors, data[0]]).toEqual([2, [], job.data[0]]);
    expect(data[1].html).toContain('Mended');
    expect(data[1].html).not.toContain('Buy');
    expect((await retry()).body.retried).toBe(0);
  });

  it('needs erased headers again', async () => {
    const { job, path, retry } = await failing({ headers: { cookie: 'a=1' } });
    for (const body of [undefined, { scrapeOptions: { mobile: true } }])
      expect((await retry(body)).body.code).toBe('JOB_CONFLICT');
    await retry({ scrapeOptions: { headers: { cookie: 'a=2' } } });
    expect((await endOfJob(as(), job.url)).completed).toBe(2);
    expect(requestsFor(path).at(-1).headers.cookie).toBe('a=2');
  });
});

it('lists jobs of every kind, newest first, past those that have expired', async () => {
  const start = async () => (await as('three').post('/v2/scrape', { url: site.url('/page'), async: true })).body;
  const oldest = await batch(pages(1), {}, 'three');
  const scrape = await start();
  await finalStatus(as('three'), scrape.url);
  const newest = await batch(pages(2), {}, 'three');
  const [meta] = await redis.keys(`sheaf:bulk:*${oldest.id}*:meta`);
  await redis.zadd(`sheaf:index:${meta.split(':')[2]}`, Date.now() - 1e8, 'expired');

  const first = (await as('three').get('/v2/jobs?limit=2')).body;
  expect(first.data).toMatchObject([
    { id: newest.id, kind: 'batch', creditsUsed: 2 },
    { id: scrape.id, kind: 'scrape', status: 'completed', url: site.url('/page'), counts: { total: 1, completed: 1 } },
  ]);
  for (const job of first.data)
    expect(Date.parse(job.endedAt) - Date.parse(job.createdAt)).toBeCloseTo(job.durationMs, -2);
  const last = (await as('three').get(first.next.replace('limit=2', 'limit=1'))).body;
  expect([last.data.map(({ id }) => id), last.next]).toEqual([[oldest.id], undefined]);
});

describe('erasing', () => {
  const erase = (id) => as().request('DELETE', `/v2/jobs/${id}`);

  it('leaves nothing of a batch', async () => {
    const { id, url } = await batch([site.url('/page'), site.url('/loop')]);
    expect((await erase(id)).body).toEqual({ success: true });
    expect([(await as().get(url)).status, (await erase(id)).status]).toEqual([404, 404]);
    expect(await redis.keys(`sheaf:bulk:*${id}*`)).toEqual([]);
  });

  it('works on a scrape, which cannot be retried', async () => {
    const { scrapeId } = (await as().scrape(site.url('/page'))).metadata;
    expect(await jobOf(scrapeId)).toMatchObject({ kind: 'scrape', status: 'completed', usage: { cost: 0 } });
    expect((await as().post(`/v2/jobs/${scrapeId}/retry`)).body.code).toBe('JOB_CONFLICT');
    await erase(scrapeId);
    expect((await as().get(`/v2/scrape/${scrapeId}`)).status).toBe(404);
  });

  it('holds for a scrape that a worker has in hand', async () => {
    const { door, url, reached } = held();
    const { id } = (await as().post('/v2/scrape', { url, async: true, render: 'never' })).body;
    await reached();
    expect((await erase(id)).status).toBe(200);
    door.open();
    await eventually(async () => expect(await redis.exists(`sheaf:{jobs}:${id}`)).toBe(0));
    expect((await as().get(`/v2/scrape/${id}`)).status).toBe(404);
  });
});

it('answers a client that offers HTTP/2 as it would any other', async () => {
  const headers = { authorization: 'Bearer one', connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c' };
  const response = await new Promise((resolve, reject) =>
    httpRequest(`${sheaf.url}/v2/scrape`, { method: 'POST', headers }, resolve)
      .on('error', reject)
      .end(JSON.stringify({ url: site.url('/page') })),
  );
  expect((await json(response)).data.markdown).toContain('brass');
});
