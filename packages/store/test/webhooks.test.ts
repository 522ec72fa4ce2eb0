import fc from 'fast-check';
import { Redis } from 'ioredis';
import { afterAll, expect, it, vi } from 'vitest';
import { startRedis } from '../../../test/support/redis.ts';
import { JobRecords } from '../src/job-records.ts';
import { keys } from '../src/keys.ts';
import { Deliveries } from '../src/webhooks/deliveries.ts';
import { Outbox } from '../src/webhooks/outbox.ts';
import { Rounds } from '../src/webhooks/rounds.ts';
import { WebhookSecrets } from '../src/webhooks/secrets.ts';

const server = await startRedis();
const redis = new Redis(server.url);
afterAll(() => redis.quit().then(server.close));

const target = { url: 'http://127.0.0.1/hook', headers: {}, events: ['started', 'page', 'completed'] };
const eventsOf = (names) => names.map((name, index) => ({ seq: index + 1, name, type: name }));
const delivered = ({ entry }) => ({ ...entry, status: 'delivered', nextAttemptAt: undefined });
const postponed = ({ entry }) => ({ ...entry, nextAttemptAt: Date.now() + 3_600_000 });

let made = 0;

/** A job of a new tenant. The test plays the couriers itself: only those that were sent exist. */
function setUp() {
  const job = { tenant: `t${made++}`, id: 'job', kind: 'scrape' };
  const awake = [];
  const queue = { send: vi.fn(async ({ tenant, receiver }) => awake.push({ tenant, receiver, name: `c${made++}` })) };
  const [outbox, rounds, deliveries] = [Outbox, Rounds, Deliveries].map((Part) => new Part(redis, queue));
  return { job, awake, queue, outbox, rounds, deliveries };
}

const step = fc.record({
  does: fc.constantFrom('offer', 'crash while offering', 'work', 'work', 'work', 'fail', 'crash'),
  pick: fc.nat(100),
});

it('each event is tried once, and a first or final one alone and in its place, whatever crashes', async () => {
  const property = fc.asyncProperty(
    fc.nat(12),
    fc.array(step, { maxLength: 60, size: 'max' }),
    async (pages, steps) => {
      const { job, awake, queue, outbox, rounds } = setUp();
      const names = ['started', ...Array(pages).fill('page'), 'completed', 'started', 'page', 'completed'];
      const events = eventsOf(names);
      const tried = [];
      const inHand = new Map();

      async function work(courier, outcome) {
        const parcel = inHand.get(courier);
        if (parcel) {
          inHand.delete(courier);
          tried.push(parcel.number);
          return rounds.settle(courier, parcel, outcome(parcel));
        }
        const errand = await rounds.claim(courier);
        if (errand.next !== 'deliver') return awake.splice(awake.indexOf(courier), 1);
        const { number, entry } = errand.parcel;
        const awaited = events.slice(0, number - 1).filter(({ name }) => entry.type !== 'page' || name !== 'page');
        expect(tried).toEqual(expect.arrayContaining(awaited.map(({ seq }) => seq)));
        expect(inHand.set(courier, errand.parcel).size).toBeLessThanOrEqual(8);
      }

      for (const { does, pick } of steps) {
        const courier = awake[pick % awake.length];
        if (does === 'crash while offering') queue.send.mockRejectedValueOnce(new Error('crash'));
        if (does.includes('offer')) await outbox.append(job, target, events.slice(0, pick % 20)).catch(() => {});
        else if (does === 'crash') inHand.delete(courier);
        else if (courier) await work(courier, does === 'fail' ? postponed : delivered);
        queue.send.mockReset();
      }
      await outbox.append(job, target, events.slice(await outbox.cursor(job)));
      while (awake.length) await work(awake[0], delivered);
      expect(tried.sort((a, b) => a - b)).toEqual(events.map(({ seq }) => seq));
    },
  );
  await fc.assert(property, { numRuns: 50 });
});

it('a delivery keeps its data when the result expires, until it has been delivered', async () => {
  const { job, awake, outbox, rounds, deliveries } = setUp();
  await new JobRecords(redis).complete(job, '{"markdown":"Kept"}');
  await outbox.append(job, target, [{ seq: 1, name: 'completed', type: 'scrape.completed', source: 'record' }]);
  await redis.del(keys.record(job.tenant, job.id));
  const { parcel } = await rounds.claim(awake[0]);
  expect(String(parcel.json)).toBe('{"markdown":"Kept"}');
  await rounds.settle(awake[0], parcel, delivered(parcel));
  await expect(deliveries.redeliver(job, 1)).rejects.toMatchObject({ code: 'JOB_CONFLICT' });
  for (const key of await redis.keys(`*{${job.tenant}}*`)) expect(await redis.pttl(key)).toBeGreaterThan(0);
});

it('one courier sleeps until a retry, and a redelivery brings it forward', async () => {
  const { job, awake, outbox, rounds, deliveries } = setUp();
  await outbox.append(job, target, eventsOf(['started']));
  const { parcel } = await rounds.claim(awake[0]);
  await rounds.settle(awake[0], parcel, postponed(parcel));
  expect(await rounds.claim(awake[0])).toMatchObject({ next: 'wait' });
  expect(await rounds.claim({ ...awake[0], name: 'second' })).toEqual({ next: 'leave' });
  await deliveries.redeliver(job, 1);
  expect(await rounds.claim(awake[1])).toMatchObject({ next: 'deliver', parcel: { number: 1 } });
});

it('an erased job sends nothing more, even if a worker still offers its events', async () => {
  const { job, awake, outbox, rounds, deliveries } = setUp();
  await outbox.append(job, target, eventsOf(['started', 'page']));
  await deliveries.erase(job);
  await outbox.append(job, target, eventsOf(['started', 'page', 'completed']));
  expect(await rounds.claim(awake[0])).toEqual({ next: 'wait', ms: 0 });
  expect(await rounds.claim(awake[0])).toEqual({ next: 'leave' });
  expect(await deliveries.list(job, 0, 10)).toBeUndefined();
  expect(await redis.keys(`*{${job.tenant}}*`)).toHaveLength(1);
});

it('each tenant has its own secret, and a replaced one signs for a day', async () => {
  const secrets = new WebhookSecrets(redis);
  const [ann, bob] = await Promise.all([secrets.read('ann', undefined), secrets.read('bob', undefined)]);
  expect(ann.current).not.toBe(bob.current);
  const { current } = await secrets.rotate('ann', undefined);
  expect(await secrets.read('ann', undefined)).toMatchObject({ current, previous: { secret: ann.current } });
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 25 * 3_600_000);
  expect(await secrets.read('ann', undefined).finally(() => clock.mockRestore())).toEqual({ current });
});
