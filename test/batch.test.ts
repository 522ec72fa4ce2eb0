import { LIMITS } from '@sheaf/contract';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { endOfJob, runJob } from './support/bulk.ts';
import { eventually } from './support/eventually.ts';
import { sendHtml } from './support/pages.ts';
import { freePort } from './support/processes.ts';
import { startRedis } from './support/redis.ts';
import { startSheaf } from './support/sheaf.ts';
import { startSite } from './support/site.ts';

const HOST_CONCURRENCY = 3;
let [redis, sheaf, worker] = [null, null, null];
const sites = [];
const start = (command) =>
  startSheaf({
    command,
    env: { REDIS_URL: redis.url, SHEAF_HOST_CONCURRENCY: `${HOST_CONCURRENCY}`, SHEAF_CONCURRENCY: '4' },
  });

beforeAll(async () => {
  redis = await startRedis();
  [sheaf, worker] = await Promise.all([start('serve'), start('worker')]);
});
afterAll(async () => {
  await Promise.all([...sites.map((site) => site.close()), sheaf.stop(), worker.stop()]);
  await redis.close();
});

/** A site of numbered pages, which `answer` may delay. It counts how many are open at once. */
async function numberedSite(answer = (send) => send()) {
  const load = { open: 0, most: 0 };
  const site = await startSite({
    '/p': (request, response) => {
      load.most = Math.max(load.most, ++load.open);
      answer((status = 200, headers = {}) => {
        load.open--;
        sendHtml(response, `<p>${request.url}</p>`, status, headers);
      }, load);
    },
  });
  sites.push(site);
  return {
    ...site,
    load,
    urls: (count, from = 0) => Array.from({ length: count }, (_, n) => site.url(`/p?n=${from + n}`)),
  };
}
const batch = (urls, options = {}) => runJob(sheaf, '/v2/batch/scrape', { urls, ...options });
const begin = async (urls, options = {}) => (await sheaf.post('/v2/batch/scrape', { urls, ...options })).body;

describe('a batch', () => {
  it('completes around its bad addresses', async () => {
    const site = await numberedSite();
    const closed = `http://127.0.0.1:${await freePort()}/`;
    const job = await batch([...site.urls(2), closed, 'ftp://x'], { formats: ['rawHtml'] });
    expect(job).toMatchObject({
      status: 'completed',
      total: 2,
      invalidURLs: ['ftp://x'],
      errors: [{ url: closed, code: 'SCRAPE_SITE_ERROR' }],
    });
    expect(job.data.map(({ rawHtml }) => rawHtml).sort()).toEqual(['<p>/p?n=0</p>', '<p>/p?n=1</p>']);
  });

  it.each([
    ['/v1', { urls: ['a.invalid', 'ftp://x'] }, 'INVALID_URL', /^urls\[1\]/],
    ['/v2', { urls: ['ftp://x'] }, 'INVALID_URL', /No url is valid/],
    ['/v2', { urls: Array(LIMITS.batchUrls + 1).fill('a') }, 'BAD_REQUEST', /100000/],
    ['/v2', { urls: ['a.invalid'], formats: [{ type: 'json', schema: { type: 'objekt' } }] }, 'INVALID_SCHEMA', /type/],
    ['/v2', { urls: ['a.invalid'], appendToId: 'none' }, 'JOB_NOT_FOUND', /No job/],
  ])('is refused at once (%#)', async (version, request, code, message) => {
    expect((await sheaf.post(`${version}/batch/scrape`, request)).body).toMatchObject({
      code,
      error: expect.stringMatching(message),
    });
  });

  it('is started once, and appended to once, for one idempotency key', async () => {
    const site = await numberedSite();
    const twice = async (request, key) => {
      const send = async () => (await sheaf.post('/v2/batch/scrape', request, { 'x-idempotency-key': key })).body;
      const [first, second] = [await send(), await send()];
      expect(second).toEqual(first);
      return { ...first, ...(await endOfJob(sheaf, first.url)) };
    };
    const { id } = await twice({ urls: site.urls(2) }, 'start');
    const { data } = await twice({ urls: site.urls(1, 2), appendToId: id, formats: ['html'] }, 'append');
    expect([data.length, data[2].html, site.requests.length]).toEqual([3, '<p>/p?n=2</p>', 3]);
  });
});

describe('a host', () => {
  it('has no more pages open than its limit, over all jobs and workers', async () => {
    const site = await numberedSite((send) => setTimeout(send, 60));
    const jobs = await Promise.all([batch(site.urls(20)), batch(site.urls(20, 20))]);
    expect(jobs.map(({ completed }) => completed)).toEqual([20, 20]);
    expect(site.load.most).toBe(HOST_CONCURRENCY);
  });

  it('has one page open with maxConcurrency: 1', async () => {
    const site = await numberedSite((send) => setTimeout(send, 30));
    await batch(site.urls(6), { maxConcurrency: 1 });
    expect(site.load.most).toBe(1);
  });

  it('that answers 429 is slowed down until every page comes', async () => {
    const site = await numberedSite((send, load) => (load.open > 1 ? send(429) : setTimeout(send, 40)));
    const { data } = await batch(site.urls(12));
    expect(data.map(({ metadata }) => metadata.statusCode)).toEqual(Array(12).fill(200));
    expect(site.requests.length).toBeLessThan(24);
  });

  it('that hangs holds up neither other hosts, nor other jobs, nor single scrapes', async () => {
    const held = [];
    const [slow, quick] = [await numberedSite((send) => held.push(send)), await numberedSite()];
    const mixed = await begin([...slow.urls(50), ...quick.urls(10)]);
    await eventually(async () =>
      expect((await sheaf.get(mixed.url)).body).toMatchObject({ status: 'scraping', completed: 10, total: 60 }),
    );
    expect((await batch(quick.urls(5))).completed).toBe(5);
    expect((await sheaf.scrape(quick.urls(1)[0])).metadata.statusCode).toBe(200);
    expect(held).toHaveLength(HOST_CONCURRENCY);

    await sheaf.request('DELETE', mixed.url);
    for (const send of held) send();
    expect(await endOfJob(sheaf, mixed.url)).toMatchObject({ status: 'cancelled', completed: 10 });
    expect(slow.requests).toHaveLength(HOST_CONCURRENCY);
  });

  it('is shared with a later job while a long one runs', async () => {
    const site = await numberedSite((send) => setTimeout(send, 50));
    const long = await begin(site.urls(5000));
    await eventually(() => expect(site.requests.length).toBeGreaterThan(10));
    expect((await batch(site.urls(3, 9000))).completed).toBe(3);
    expect((await sheaf.request('DELETE', long.url)).body.status).toBe('cancelled');
  });
});
