import { readSettings, tenantOfKey } from '@sheaf/contract';
import { Redis } from 'ioredis';
import { pino } from 'pino';
import { afterAll, expect, it } from 'vitest';
import { eventually } from '../../../test/support/eventually.ts';
import { startRedis } from '../../../test/support/redis.ts';
import { openApiStore, openKeyStore, openWorkerStore } from '../src/index.ts';
import { takePlace } from '../src/tenants/places.ts';

const server = await startRedis();
const log = pino({ level: 'silent' });
const redis = new Redis(server.url);
const api = await openApiStore(server.url, log, readSettings({ SHEAF_API_KEYS: 'a,b', SHEAF_KEY_RPM: '7' }));
const worker = await openWorkerStore(server.url, log);
afterAll(async () => {
  await Promise.all([api.close(), worker.close(), redis.quit()]);
  await server.close();
});

let made = 0;
const submit = (tenant) => api.submit({ kind: 'check', id: `job-${++made}`, tenant, options: {}, replyTo: 'api' });

/** The tenants of the first `count` turns of a worker with one place. */
async function orderOf(consume, count, takeTurn) {
  const order = [];
  const consumer = await consume(1, (work) => {
    order.push(work.tenant ?? work.job.tenant);
    return takeTurn(order);
  });
  await eventually(() => expect(order.length).toBeGreaterThanOrEqual(count));
  await consumer.close();
  return order.slice(0, count).join('');
}

it("lets a tenant's jobs pass another's flood, and then alternates", async () => {
  await Promise.all(Array.from({ length: 40 }, () => submit('a')));
  for (let count = 0; count < 5; count++) await submit('b');
  expect(await api.queued.waiting('a')).toBe(40);
  expect(await Promise.all(['b', 'idle'].map(api.backlogOf))).toEqual([5, 0]);
  expect(await api.backlogOf('a')).toBeGreaterThan(37);
  const order = await orderOf(worker.consumeJobs, 45, async () => ({ next: 'done' }));
  expect(order).toMatch(/^a{1,3}(ba){5}a+$/);
});

it('keeps serving a flood while another tenant never stops coming', async () => {
  await Promise.all(Array.from({ length: 20 }, () => submit('c')));
  const order = await orderOf(worker.consumeJobs, 30, async () => {
    await Promise.all([submit('d'), submit('d')]);
    return { next: 'done' };
  });
  expect(order.slice(4)).not.toMatch(/ccc|ddd/);
});

it('gives a tenant with one crawl as many turns as one with twenty', async () => {
  for (let count = 0; count < 20; count++) await api.lanes.wake({ tenant: 'a', id: `crawl-${count}` });
  // Asking again for a lane that is queued must not cost its tenant turns.
  for (let count = 0; count < 10; count++) await api.lanes.revive({ tenant: 'b', id: 'only' });
  const order = await orderOf(worker.consumeLanes, 50, async () => 0);
  expect(order).not.toMatch(/aaaa|bbb/);
  expect(order.replaceAll('a', '').length).toBeGreaterThan(20);
});

it("frees a dead process's place, and keeps a live one's", async () => {
  const terms = { tenant: 'a', kind: 'calls', most: 2 };
  const doomed = new Redis(server.url);
  const leaves = [await takePlace(redis, terms), await takePlace(doomed, terms, 400)];
  expect(await takePlace(redis, terms)).toBeUndefined();
  doomed.disconnect();
  await eventually(async () => {
    leaves[2] = await takePlace(redis, terms);
    expect(leaves[2]).toBeDefined();
  });
  expect(await takePlace(redis, terms)).toBeUndefined();
  expect(await Promise.all(leaves.map((leave) => leave()))).toEqual([true, false, true]);
});

it('loses no change that two processes make at once, and lays limits over the defaults', async () => {
  const store = await openKeyStore(server.url, log);
  const tenant = tenantOfKey('a');
  await Promise.all([
    ...['x', 'y', 'z'].map((name) => store.change((book) => book.keys.push({ name, digest: name, tenant: name }))),
    store.change((book) => Object.assign(book.limits, { [tenant]: { concurrency: 2 } })),
  ]);
  expect((await store.read()).keys).toHaveLength(3);
  store.close();
  await api.keyRing.refresh();
  expect(api.keyRing.limitsOf(tenant)).toEqual({ requestsPerMinute: 7, concurrency: 2, dailyTokens: 0, dailyCost: 0 });
});

it('counts requests and changes keys while Redis is full', async () => {
  const store = await openKeyStore(server.url, log);
  await redis.config('SET', 'maxmemory', 1);
  await expect(redis.set('more', 1)).rejects.toThrow('OOM');
  expect(await api.allowances.takeRequests('a', 7)).toBe(0);
  expect(await api.allowances.takeRequests('a', 7)).toBeGreaterThan(30_000);
  await store.change((book) => book.keys.pop());
  expect((await store.read()).keys).toHaveLength(2);
  store.close();
});
