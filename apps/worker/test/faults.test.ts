import { once } from 'node:events';
import { Turnstile } from '@sheaf/contract';
import { openWorkerStore } from '@sheaf/store';
import { pino } from 'pino';
import { afterAll, expect, it } from 'vitest';
import { startRedis } from '../../../test/support/redis.ts';
import { leaveOutRepeats } from '../src/bulk/repeats.ts';
import { runAttempt } from '../src/jobs/attempt.ts';
import { handleDelivery } from '../src/jobs/delivery.ts';
import { RetryLater } from '../src/jobs/retry.ts';
import { withTrial } from '../src/jobs/trial.ts';

const server = await startRedis();
const store = await openWorkerStore(server.url, pino({ level: 'silent' }));
afterAll(() => {
  store.close();
  return server.close();
});
const leaving = new AbortController().signal;

it('gives up a page that ends every worker, and not those that come back with it', async () => {
  /** A new worker takes up all three, and dies if it runs the deadly one. Until then the others get nowhere. */
  const nextWorker = (crashes, order) =>
    new Promise((resolve) => {
      const services = { store, courtroom: new Turnstile(1) };
      const fates = [];
      for (const id of order) {
        withTrial(services, { tenant: 't', id, crashes }, leaving, async (doom) => {
          if (id === 'deadly' && !doom) return new Promise(() => resolve('dies'));
          if (fates.push(`${id}: ${doom?.message ?? 'runs'}`) === order.length) resolve(fates);
          if (crashes < 2) await new Promise(() => {});
        });
      }
    });
  for (const crashes of [0, 1, 2, 3]) expect(await nextWorker(crashes, ['before', 'deadly', 'after'])).toBe('dies');
  expect(await nextWorker(4, ['before', 'deadly', 'after'])).toEqual([
    'before: runs',
    'deadly: 4 workers died while they ran this job, so it was given up.',
    'after: runs',
  ]);
});

it.each(['erase', 'complete'])('does not run a job that comes back after %s', async (action) => {
  const job = { kind: 'scrape', tenant: 't', id: action };
  await store.records.create(job);
  await store.records[action](job, '{}');
  // With no services but the store, any attempt would throw.
  expect(await handleDelivery({ store }, { job, crashes: 1, isRepeat: true }, leaving)).toEqual({ next: 'done' });
});

it('tries again a page whose time ran out while Redis was away', async () => {
  const attempt = (hadOutage) =>
    runAttempt({ timeout: 5, deadline: Date.now() + 5, leaving, hadOutage: () => hadOutage }, async ({ signal }) => {
      await once(signal, 'abort');
      throw signal.reason;
    });
  await expect(attempt(true)).rejects.toBeInstanceOf(RetryLater);
  await expect(attempt(false)).rejects.toMatchObject({ code: 'SCRAPE_TIMEOUT' });
});

it("sends a page's links again when the page comes again, and otherwise once", () => {
  const sent = new Map();
  const send = (url, ...links) =>
    leaveOutRepeats({ url }, { found: links.map((link) => ({ url: link })) }, sent).found.map((link) => link.url);
  expect(send('one', 'menu', 'a', 'menu')).toEqual(['menu', 'a']);
  expect(send('two', 'menu', 'b')).toEqual(['b']);
  expect(send('one', 'menu', 'a')).toEqual(['menu', 'a']);
});
