import { Redis } from 'ioredis';
import { afterAll, expect, it } from 'vitest';
import { startRedis } from '../../../test/support/redis.ts';
import { ActionMarks } from '../src/action-marks.ts';
import { Artifacts } from '../src/artifacts.ts';
import { keys } from '../src/keys.ts';

const server = await startRedis();
const redis = new Redis(server.url);
afterAll(() => redis.quit().then(server.close));

it("keeps each tenant's newest files within its budget, and erases those of one job", async () => {
  const artifacts = new Artifacts(redis);
  const file = { contentType: 'image/png', bytes: Buffer.alloc(20_000, 7) };
  const put = (tenant, id) => artifacts.put({ tenant, id }, file, 50_000);
  const names = [await put('two', 'b'), await put('one', 'a'), await put('one', 'b'), await put('one', 'c')];
  const kept = () => Promise.all(names.map((name) => artifacts.get(name)));
  expect(await kept()).toEqual([file, undefined, file, file]);
  await artifacts.erase({ tenant: 'one', id: 'b' });
  await put('one', 'd');
  expect(await kept()).toEqual([file, undefined, undefined, file]);
  expect(await redis.pttl(keys.artifact(names[0]))).toBeGreaterThan(0);
});

it('lets actions begin once, until their mark is released', async () => {
  const [marks, name] = [new ActionMarks(redis), { tenant: 'one', id: 'a' }];
  expect([await marks.claim(name), await marks.claim(name)]).toEqual([true, false]);
  await marks.release(name);
  expect(await marks.claim(name)).toBe(true);
});
