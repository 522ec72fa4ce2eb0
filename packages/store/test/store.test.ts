import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { Redis } from 'ioredis';
import { pino } from 'pino';
import { afterAll, describe, expect, it } from 'vitest';
import { startRedis } from '../../../test/support/redis.ts';
import { openApiStore, openWorkerStore } from '../src/index.ts';
import { JobRecords } from '../src/job-records.ts';
import { keys } from '../src/keys.ts';
import { PageCache } from '../src/page-cache.ts';

const server = await startRedis();
const redis = new Redis(server.url);
afterAll(() => redis.quit().then(server.close));

describe('a job record', () => {
  const records = new JobRecords(redis);
  const name = (id) => ({ tenant: 't', id, kind: 'scrape' });

  it('is versioned, compressed and expiring', async () => {
    const document = { markdown: 'wheat and chaff '.repeat(50_000) };
    await records.complete(name('big'), JSON.stringify(document));
    expect(JSON.parse((await records.read(name('big'))).resultJson)).toEqual(document);
    expect(await redis.hget(keys.record('t', 'big'), 'version')).toBe('1');
    expect(await redis.hstrlen(keys.record('t', 'big'), 'result')).toBeLessThan(8000);
    expect(await redis.ttl(keys.record('t', 'big'))).toBeGreaterThan(23 * 3600);
  });

  it('keeps its first result', async () => {
    await records.complete(name('twice'), '{"first":true}');
    await records.fail(name('twice'), { code: 'SCRAPE_TIMEOUT', message: 'late' });
    await records.create(name('twice'));
    expect((await records.read(name('twice'))).resultJson.toString()).toBe('{"first":true}');
  });

  it('is not misread when a later release wrote it', async () => {
    await redis.hset(keys.record('t', 'future'), { version: 2, status: 'completed', result: 'other' });
    await expect(records.read(name('future'))).rejects.toThrow(/version 2/);
  });
});

it("a finished job leaves nothing of the caller's headers", async () => {
  const log = pino({ level: 'silent' });
  const [api, worker] = [await openApiStore(server.url, log), await openWorkerStore(server.url, log)];
  await api.submit({ kind: 'scrape', tenant: 't', id: 'job-1', options: { headers: { cookie: 'hush' } } });
  expect(await redis.keys('sheaf:{jobs}:job-1')).toHaveLength(1);
  const consumer = await worker.consumeJobs(1, async () => ({ next: 'done' }));
  await expect.poll(() => redis.keys('sheaf:{jobs}:job-1'), { timeout: 20_000 }).toEqual([]);
  await Promise.all([consumer.close(), api.close()]);
  worker.close();
});

it('the cache stays within its budget, counts truly, and keeps the newest page', async () => {
  const cache = new PageCache(redis);
  const BUDGET = 5000;
  let run = 0;
  const writes = fc.array(fc.tuple(fc.constantFrom(...'abcdef'), fc.nat(3000)), { minLength: 1, maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(writes, async (pages) => {
      const tenant = `t${run++}`;
      for (const [key, size] of pages) {
        const page = { url: key, fetchedAt: new Date().toISOString(), body: randomBytes(size) };
        await cache.put(tenant, key, page, BUDGET);
        expect(await cache.get(tenant, key, 60_000)).toEqual(page);
      }
      const [pagesKey, , bytesKey] = keys.cache(tenant);
      const stored = (await redis.hvalsBuffer(pagesKey)).reduce((sum, entry) => sum + entry.length, 0);
      expect(stored).toBeLessThanOrEqual(BUDGET);
      expect(Number(await redis.get(bytesKey))).toBe(stored);
    }),
    { numRuns: 40 },
  );
});
