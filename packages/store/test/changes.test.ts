import { randomBytes } from 'node:crypto';
import { Redis } from 'ioredis';
import { afterAll, expect, it } from 'vitest';
import { startRedis } from '../../../test/support/redis.ts';
import { ChangeHistory } from '../src/changes.ts';
import { keys } from '../src/keys.ts';

const server = await startRedis();
const redis = new Redis(server.url);
afterAll(() => redis.quit().then(server.close));

const DAY_MS = 86_400_000;
const historyOf = (bytes) => ({ latest: { at: '', markdown: randomBytes(bytes).toString('base64'), shapedBy: '' } });

it('keeps the pages scraped last, for each tenant, for over a year', async () => {
  const changes = new ChangeHistory(redis);
  const page = historyOf(10_000);
  for (const key of ['a', 'b', 'a', 'c']) expect(await changes.put('one', key, page, 25_000)).toBe(true);
  expect(await changes.put('one', 'huge', historyOf(30_000), 25_000)).toBe(false);
  const kept = await Promise.all(['a', 'b', 'c', 'huge'].map((key) => changes.get('one', key)));
  expect(kept).toEqual([page, undefined, page, undefined]);
  expect(await changes.get('two', 'a')).toBeUndefined();
  for (const name of keys.changes('one')) expect(await redis.pttl(name)).toBeGreaterThan(366 * DAY_MS);
});
