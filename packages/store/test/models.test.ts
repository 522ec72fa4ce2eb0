import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { startRedis } from '../../../test/support/redis.ts';
import { AnswerCache } from '../src/answer-cache.ts';
import { keys } from '../src/keys.ts';
import { ModelRates } from '../src/model-rates.ts';

const server = await startRedis();
const redis = new Redis(server.url);
afterAll(() => redis.quit().then(server.close));

describe("a model's limits", () => {
  const rates = new ModelRates(redis);

  it('admit exactly rpm calls, and name the wait for the next', async () => {
    const waits = await Promise.all(Array.from({ length: 30 }, (_, id) => rates.take('rpm', `${id}`, 5, { rpm: 20 })));
    expect(waits.filter((wait) => wait === 0)).toHaveLength(20);
    // A window of 66.6 s would reach only 90% of the limit.
    expect(waits.slice(20).every((wait) => wait > 30_000 && wait < 66_000)).toBe(true);
    for (const key of keys.modelRates('rpm').slice(0, 2)) expect(await redis.pttl(key)).toBeGreaterThan(0);
  });

  it('count estimates until they are settled', async () => {
    const take = (id, tokens) => rates.take('tpm', id, tokens, { tpm: 1000 });
    expect(await take('a', 700)).toBe(0);
    expect(await take('b', 700)).toBeGreaterThan(0);
    await rates.settle('tpm', 'a', 300);
    expect(await take('b', 700)).toBe(0);
    await rates.settle('tpm', 'unknown', 0);
    expect(await take('c', 1)).toBeGreaterThan(0);
  });

  it('free each call as it leaves the window, and no other', async () => {
    const take = (id, tokens) => rates.take('slide', id, tokens, { rpm: 2, tpm: 100 });
    await take('old', 60);
    await take('new', 40);
    const [calls] = keys.modelRates('slide');
    await redis.zincrby(calls, -63_000, 'old');
    expect(await take('too big', 61)).toBeGreaterThan(0);
    expect(await take('fits', 60)).toBe(0);
    expect(await take('third', 0)).toBeGreaterThan(0);
  });

  it('keep the longer of two pauses, for that model alone', async () => {
    await rates.pause('paused', 50_000);
    await rates.pause('paused', 1);
    await sleep(5);
    expect(await rates.take('paused', 'a', 1, {})).toBeGreaterThan(10_000);
    expect(await rates.take('other', 'a', 1, {})).toBe(0);
  });
});

describe('the answer cache', () => {
  const cache = new AnswerCache(redis);

  it("keeps a tenant's newest answers within the budget", async () => {
    const answers = [randomBytes(1000).toString('base64')];
    for (let index = 0; index < 10; index++) await cache.put('t', `${index}`, answers, 5000);
    expect([await cache.get('t', '0'), await cache.get('t', '9')]).toEqual([undefined, answers]);
    expect(await cache.get('another', '9')).toBeUndefined();
    expect(Number(await redis.get(keys.answers('t')[2]))).toBeLessThanOrEqual(5000);
  });

  it('forgets an answer after a week', async () => {
    await cache.put('t', 'aging', ['{}'], 5000);
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 8 * 24 * 3_600_000);
    expect(await cache.get('t', 'aging').finally(() => clock.mockRestore())).toBeUndefined();
  });
});
