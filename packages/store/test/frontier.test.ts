import fc from 'fast-check';
import { Redis } from 'ioredis';
import { afterAll, expect, it } from 'vitest';
import { startRedis } from '../../../test/support/redis.ts';
import { BulkControl } from '../src/bulk/control.ts';
import { Frontier } from '../src/bulk/frontier.ts';
import { partKey } from '../src/bulk/lua.ts';
import { BulkReader } from '../src/bulk/reader.ts';
import { JobIndex } from '../src/job-index.ts';

const server = await startRedis();
const redis = new Redis(server.url);
afterAll(() => redis.quit().then(server.close));
const [frontier, reader] = [new Frontier(redis), new BulkReader(redis)];
// The test plays the lanes itself.
const control = new BulkControl(redis, { wake: async () => {} }, new JobIndex(redis));

const rowOf = (page) => ({ url: `page ${page} \ud800`, key: `${page}`, host: `host${page % 3}` });
const step = fc.record({
  lane: fc.constantFrom('a', 'b', 'c'),
  does: fc.constantFrom('page', 'page', 'twice', 'error', 'skip', 'retry', 'crash'),
  links: fc.array(fc.nat(15), { maxLength: 5 }),
});

it('a job ends once, within its limit, with each page in one place, whatever its lanes do', async () => {
  let run = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 1, max: 20 }),
      fc.array(step, { maxLength: 60, size: 'max' }),
      async (limit, steps) => {
        const job = { tenant: 't', id: `job${run++}`, kind: 'crawl' };
        await control.start(job, { headers: { cookie: 'hush' } }, [rowOf(0)], {
          limit,
          maxConcurrency: 2,
          perHost: 2,
          delayMs: 0,
        });
        const found = new Set([0]);
        const inHand = new Map();
        const play = async ({ lane: name, does, links }) => {
          const lane = { ...job, lane: name };
          const row = inHand.get(name);
          inHand.delete(name);
          if (!row) {
            const claim = await frontier.claim(lane);
            if (claim.next === 'row') inHand.set(name, claim.row);
            return expect(inHand.size).toBeLessThanOrEqual(2);
          }
          if (does === 'crash') return;
          if (does === 'retry') return frontier.putBack(lane, row, 'retry', 0);
          for (const link of links) found.add(link);
          const outcome = { error: { error: { url: row.url } }, skip: { skip: 'because' } }[does] ?? {
            documentJson: JSON.stringify(row.url),
          };
          for (let time = does === 'twice' ? 2 : 1; time--; )
            await frontier.finish(lane, row, { ...outcome, found: links.map(rowOf) });
        };
        for (const next of steps) await play(next);
        for (let turn = 0; turn < 200 && (await reader.state(job)).status === 'scraping'; turn++) {
          await play({ lane: 'abc'[turn % 3], does: 'page', links: [] });
        }

        const state = await reader.state(job);
        expect(state).toMatchObject({ status: 'completed', pending: 0, active: 0 });
        expect(state.completed).toBeLessThanOrEqual(limit);
        const places = [
          ...(await reader.documents(job, 0, 100)).map((json) => JSON.parse(json)),
          ...[...(await reader.errors(job, 0, 100)), ...(await reader.skipped(job))].map(({ url }) => url),
        ];
        expect(places.map((url) => Number(url.split(' ')[1])).sort()).toEqual([...found].sort());
        const types = (await reader.events(job, 1, 200)).map(({ type }) => type);
        expect(types.join(' ')).toMatch(/^started( page| error)* completed$/);
        expect(types).toHaveLength(state.completed + state.failed + 2);
        expect((await reader.options(job)).headers).toEqual({});
        for (const key of await redis.keys(`*{${job.id}}*`)) expect(await redis.pttl(key)).toBeGreaterThan(0);
      },
    ),
    { numRuns: 60 },
  );
});

it('erases typed text when a job ends, and does not retry without it once the job is reopened', async () => {
  const lane = { tenant: 't', id: 'typing', kind: 'batch', lane: 'a' };
  const options = { headers: {}, actions: [{ type: 'write', text: 'hush' }] };
  await control.start(lane, options, [rowOf(0)], { limit: 9, maxConcurrency: 1, perHost: 1, delayMs: 0 });
  expect(await reader.options(lane)).toEqual(options);
  await frontier.finish(lane, (await frontier.claim(lane)).row, { error: { url: 'page 0' } });
  expect(JSON.stringify(await redis.hgetall(partKey(lane, 'meta')))).not.toContain('hush');
  await control.append(lane, { headers: {} }, [rowOf(1)], 'call');
  await expect(control.retry(lane)).rejects.toThrow('actions were erased');
  expect(await control.retry(lane, options)).toBe(1);
});

it('takes in each link of a long list once, and notes each skipped one with its first reason', async () => {
  const job = { tenant: 't', id: 'long list', kind: 'crawl' };
  const pages = Array.from({ length: 4500 }, (_, page) => ({ url: `${page}`, key: `${page}`, host: 'host' }));
  const skip = (url, reason) => ({ url, key: url, host: 'host', skip: reason });
  const rows = [skip('0', 'too deep'), ...pages, ...pages, skip('1', 'too deep'), skip('out', 'first')];
  await control.start(job, { headers: {} }, rows, { limit: 10_000, maxConcurrency: 1, perHost: 1, delayMs: 0 });
  const lane = { ...job, lane: 'a' };
  const found = [skip('out', 'second'), skip('away', 'third'), ...pages];
  await frontier.finish(lane, (await frontier.claim(lane)).row, { found });
  expect((await reader.state(job)).pending).toBe(pages.length - 1);
  expect(await reader.skipped(job)).toEqual([
    { url: 'out', reason: 'first' },
    { url: 'away', reason: 'third' },
  ]);
});
