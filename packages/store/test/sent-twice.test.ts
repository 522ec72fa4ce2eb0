import { Redis } from 'ioredis';
import { afterAll, expect, it } from 'vitest';
import { startRedis } from '../../../test/support/redis.ts';
import { ActionMarks } from '../src/action-marks.ts';
import { BulkControl } from '../src/bulk/control.ts';
import { partKey } from '../src/bulk/lua.ts';
import { JobIndex } from '../src/job-index.ts';
import { keys } from '../src/keys.ts';
import { ModelRates } from '../src/model-rates.ts';
import { changeKeyBook, readKeyBook } from '../src/tenants/key-book.ts';
import { WebhookSecrets } from '../src/webhooks/secrets.ts';

const server = await startRedis();
const redis = new Redis(server.url);
afterAll(() => redis.quit().then(server.close));

// As when every first answer is lost with its connection: the script runs again, and the second answer counts.
for (const command of ['eval', 'evalsha']) {
  const send = redis[command].bind(redis);
  redis[command] = (...values) => send(...values).then(() => send(...values));
}

it("a scrape's actions are begun once", async () => {
  const claim = () => new ActionMarks(redis).claim({ tenant: 't', id: 'job' });
  expect([await claim(), await claim()]).toEqual([true, false]);
});

it('a key is added once', async () => {
  await changeKeyBook(redis, (book) => {
    expect(book.keys).toEqual([]);
    book.keys.push({ name: 'ann' });
  });
  expect((await readKeyBook(redis)).book.keys).toEqual([{ name: 'ann' }]);
});

it('a replaced secret goes on signing', async () => {
  const secrets = new WebhookSecrets(redis);
  const rotated = await secrets.rotate('t', undefined);
  expect(await secrets.read('t', undefined)).toEqual(rotated);
});

it("a model call's tokens are counted once", async () => {
  expect(await new ModelRates(redis).take('model', 'call', 40, { tpm: 100 })).toBe(0);
  expect(await redis.hget(keys.modelRates('model')[1], 'total')).toBe('40');
});

it('rows that fill a batch are taken, and once', async () => {
  const job = { tenant: 't', id: 'batch', kind: 'batch' };
  const control = new BulkControl(redis, { wake: async () => {} }, new JobIndex(redis));
  const pace = { limit: 2, maxConcurrency: 1, perHost: 1, delayMs: 0 };
  await control.start(job, { headers: {} }, [{ url: 'one', host: 'host' }], pace);
  await control.append(job, { headers: {} }, [{ url: 'two', host: 'host' }], 'call');
  expect(await redis.hlen(partKey(job, 'rows'))).toBe(2);
});
