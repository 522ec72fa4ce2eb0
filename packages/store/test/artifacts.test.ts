import { Redis } from 'ioredis';
import { afterAll, expect, it } from 'vitest';
import { startRedis } from '../../../test/support/redis.ts';
import { ActionMarks } from '../src/action-marks.ts';
import { Artifacts } from '../src/artifacts.ts';
import { BulkControl } from '../src/bulk/control.ts';
import { BulkReader } from '../src/bulk/reader.ts';
import { JobIndex } from '../src/job-index.ts';
import { keys } from '../src/keys.ts';

const server = await startRedis();
const redis = new Redis(server.url);
afterAll(() => redis.quit().then(server.close));
const [artifacts, reader] = [new Artifacts(redis), new BulkReader(redis)];
const control = new BulkControl(redis, { wake: async () => {} }, new JobIndex(redis));
const file = { contentType: 'image/png', bytes: Buffer.alloc(20_000, 7) };
const DAY_MS = 24 * 3600_000;

it("keeps each tenant's newest files within its budget, and erases those of one job", async () => {
  const put = (tenant, id) => artifacts.put({ tenant, id }, file, 50_000);
  const names = [await put('two', 'b'), await put('one', 'a'), await put('one', 'b'), await put('one', 'c')];
  const kept = () => Promise.all(names.map((name) => artifacts.get(name)));
  expect(await kept()).toEqual([file, undefined, file, file]);
  await artifacts.erase({ tenant: 'one', id: 'b' });
  await put('one', 'd');
  expect(await kept()).toEqual([file, undefined, undefined, file]);
  expect(await redis.pttl(keys.artifact(names[0]))).toBeGreaterThan(0);
});

it("keeps a bulk job's files for as long as the job", async () => {
  const job = { tenant: 'three', id: 'a', kind: 'batch', isBulk: true };
  const pace = { limit: 1, maxConcurrency: 1, perHost: 1, delayMs: 0 };
  await control.start(job, { headers: {} }, [{ url: 'a', host: 'a' }], pace);
  const name = await artifacts.put(job, file);
  const days = async () => {
    await artifacts.follow(job);
    return Math.round((await redis.pttl(keys.artifact(name))) / DAY_MS);
  };
  expect(await days()).toBe(8);
  await control.cancel(job);
  expect(await days()).toBe(1);
  // As if it had been reopened, or had run for days.
  const { expiresAt } = await reader.state(job);
  await redis.hset(keys.bulk('three', 'a', 'meta'), { status: 'scraping', expiresAt: expiresAt + 9 * DAY_MS });
  expect(await days()).toBe(11);
  await control.erase(job);
  await artifacts.follow(job);
  expect(await artifacts.get(name)).toBeUndefined();
});

it('drops the oldest file, not the first to expire, and counts lines that were stored with no order', async () => {
  const put = (isBulk) => artifacts.put({ tenant: 'four', id: 'a', isBulk }, file, 50_000);
  const names = [await put(false)];
  await redis.del(keys.artifactLedger('four', 'order'));
  names.push(await put(true), await put(false), await put(false));
  expect(await Promise.all(names.map((name) => artifacts.get(name)))).toEqual([undefined, undefined, file, file]);
});

it('lets actions begin once, until their mark is released', async () => {
  const [marks, name] = [new ActionMarks(redis), { tenant: 'one', id: 'a' }];
  expect([await marks.claim(name), await marks.claim(name)]).toEqual([true, false]);
  await marks.release(name);
  expect(await marks.claim(name)).toBe(true);
});
