import { Redis } from 'ioredis';
import { pino } from 'pino';
import { afterAll, expect, it, vi } from 'vitest';
import { eventually } from '../../../test/support/eventually.ts';
import { startRedis } from '../../../test/support/redis.ts';
import { partKey } from '../src/bulk/lua.ts';
import { openApiStore, openWorkerStore } from '../src/index.ts';
import { keys } from '../src/keys.ts';
import { outboxKey, outboxKeys } from '../src/webhooks/lua.ts';

const log = pino({ level: 'silent' });
// This one writes before it answers, so only the writes that a test takes away are lost.
const server = await startRedis(['--appendfsync', 'no']);
const redis = new Redis(server.url).on('error', () => {});
const [api, worker] = [await openApiStore(server.url, log), await openWorkerStore(server.url, log)];
afterAll(async () => {
  await api.close();
  worker.close();
  redis.disconnect();
  await server.close();
});

const killAndStart = () => server.pause('SIGKILL').then(server.resume);
const pace = { limit: 9, maxConcurrency: 1, perHost: 1, delayMs: 0 };

it("a page's result is not taken for that of another which got its number after writes were lost", async () => {
  const lane = { tenant: 't', id: 'renumbered', kind: 'batch', lane: 'a' };
  const startWith = async (url) => {
    await api.bulkControl.start(lane, { headers: {} }, [{ url, host: 'host' }], pace);
    return (await worker.frontier.claim(lane)).row;
  };
  const forgotten = await startWith('first');
  await redis.del(await redis.keys(partKey(lane, '*')));
  const standing = await startWith('second');
  expect(standing.number).toBe(forgotten.number);
  for (const row of [forgotten, standing]) await worker.frontier.finish(lane, row, { documentJson: `"${row.url}"` });
  expect((await worker.bulk.documents(lane, 0, 9)).map(String)).toEqual(['"second"']);
});

it("a page's event does not get the id of another whose place it takes after writes were lost", async () => {
  const job = { tenant: 't', id: 'replaced' };
  const digestOf = async (page) => {
    await redis.del(outboxKeys(job));
    const event = { seq: 1, name: 'page', type: 'crawl.page', json: Buffer.from(page) };
    await worker.outbox.append(job, { url: 'http://127.0.0.1/hook', events: ['page'] }, [event]);
    return (await api.webhooks.list(job, 0, 1)).entries[0].digest;
  };
  const [first, again, other] = [await digestOf('"one"'), await digestOf('"one"'), await digestOf('"two"')];
  expect(again).toBe(first);
  expect(other).not.toBe(first);
  expect(await api.webhooks.redeliver(job, 1, first)).toBeUndefined();
  expect(await api.webhooks.redeliver(job, 1, other)).toMatchObject({ status: 'pending' });
});

it('a job and a lane that end after Redis was killed are looked at once more', async () => {
  const [deliveries, turns] = [[], []];
  let goOn = () => {};
  const restarted = new Promise((resolve) => {
    goOn = () => resolve(null);
  });
  await redis.del(await redis.keys(`*${keys.bulkQueue}*`));
  await api.submit({ kind: 'scrape', tenant: 't', id: 'across', options: {} });
  await api.lanes.wake({ tenant: 't', id: 'across' });
  const consumers = await Promise.all([
    worker.consumeJobs(1, async ({ isRepeat }) => {
      deliveries.push(isRepeat);
      return restarted.then(() => ({ next: 'done' }));
    }),
    worker.consumeLanes(1, async ({ id }) => {
      turns.push(id);
      await restarted;
    }),
  ]);
  await eventually(() => expect([deliveries.length, turns.length]).toEqual([1, 1]));
  await killAndStart();
  goOn();
  await eventually(() => expect([...deliveries, ...turns]).toEqual([false, true, 'across', 'across']));
  await Promise.all(consumers.map((consumer) => consumer.close()));
  expect(await redis.keys('sheaf:{*}:across*')).toEqual([]);
});

it('a job that Redis forgets before its record is made is queued again', async () => {
  const job = { kind: 'scrape', tenant: 't', id: 'forgotten', options: {} };
  const create = vi.spyOn(api.records, 'create').mockImplementationOnce(async () => {
    create.mockRestore();
    await api.queued.withdraw(job.id);
    await killAndStart();
    await eventually(() => api.records.create(job));
  });
  await eventually(() => api.liveWorkers());
  await api.submit(job);
  expect(await redis.exists(`sheaf:${keys.queue}:${job.id}`)).toBe(1);
});

it.each([
  ['loses the event that it has just given', ['kept', 'other'], false, ['kept', 'offered', 'other']],
  ['loses the cursor too', ['one', 'two'], true, ['one', 'two']],
  ['loses nothing', ['kept', 'offered'], false, ['kept', 'offered']],
])('every event is queued when Redis is killed and %s', async (id, logAfterwards, losesCursor, queued) => {
  const job = { tenant: 't', id };
  const target = { url: 'http://127.0.0.1/hook', events: ['page'] };
  const eventsOf = (log) => log.map((type, at) => ({ seq: at + 1, name: 'page', type }));
  await worker.outbox.append(job, target, eventsOf(['kept']));
  let restarted = null;
  await worker.outbox.catchUp(job, target, async (from, count) => {
    if (restarted) return eventsOf(logAfterwards).slice(from - 1, from - 1 + count);
    if (losesCursor) await redis.del(await redis.keys(outboxKey(job, '*')));
    // What is sent from now on gets no answer, and is sent again to the next Redis.
    server.signal('SIGSTOP');
    restarted = killAndStart();
    return eventsOf(['kept', 'offered']).slice(from - 1);
  });
  await restarted;
  const entries = await redis.hgetall(outboxKey(job, 'log'));
  expect(Object.values(entries).map((entry) => JSON.parse(entry).type)).toEqual(queued);
});
