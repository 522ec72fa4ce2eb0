import { afterAll, beforeAll, expect, it } from 'vitest';
import { endingOnly, expectSigned, receiverOn, secretOf, settledLog, verify } from './support/receiver.ts';
import { startRedis } from './support/redis.ts';
import { spawnSheaf, startSheaf } from './support/sheaf.ts';
import { startSite } from './support/site.ts';

const SHARED = `whsec_${btoa('a secret that the operator chose')}`;
let [redis, site, api, worker] = [null, null, null, null];
const run = (command) =>
  startSheaf({ command, env: { REDIS_URL: redis.url, SHEAF_API_KEYS: 'ann,bob', SHEAF_WEBHOOK_SECRET: SHARED } });
beforeAll(async () => {
  redis = await startRedis();
  site = await startSite({ '/p0': '<p>A page</p>' });
  [api, worker] = await Promise.all([run('api'), run('worker')]);
});
afterAll(async () => {
  await Promise.all([api.stop(), worker.stop()]);
  await Promise.all([redis.close(), site.close()]);
});

const scrape = (webhook, client) => client.post('/v2/scrape', { url: site.url('/p0'), async: true, webhook });

async function oneCall(client) {
  const receiver = receiverOn(site);
  await scrape(endingOnly(receiver), client);
  await receiver.received('scrape.completed');
  return receiver.calls[0];
}

it("a tenant can rotate its secret, and can reach neither another's secret nor its deliveries", async () => {
  const [ann, bob] = [api.withKey('ann'), api.withKey('bob')];
  const rotate = async () => (await ann.post('/v2/webhooks/secret/rotate')).body.data.secret;
  expect((await ann.get('/v2/webhooks/secret')).body.code).toBe('WEBHOOK_SECRET_SHARED');
  const second = await rotate();
  expect(await secretOf(ann)).toBe(second);
  const [anns, bobs] = await Promise.all([oneCall(ann), oneCall(bob)]);
  expectSigned(second, anns);
  expect(verify(SHARED, anns)).toEqual(anns.event);
  expectSigned(SHARED, bobs);
  expect(() => verify(second, bobs)).toThrow();

  const third = await rotate();
  const later = await oneCall(ann);
  expectSigned(third, later);
  expect(verify(second, later)).toEqual(later.event);
  expect(() => verify(SHARED, later)).toThrow();

  const { id, webhookId } = anns.event;
  expect((await bob.get(`/v2/jobs/${id}/deliveries`)).status).toBe(404);
  expect((await bob.post(`/v2/jobs/${id}/deliveries/${webhookId}/redeliver`)).status).toBe(404);
});

it('a malformed secret stops the start without being shown', async () => {
  const { code, stderr } = await spawnSheaf(['serve'], { env: { SHEAF_WEBHOOK_SECRET: 'whsec_hush' } }).ended;
  expect([code, stderr]).toEqual([1, expect.stringContaining('SHEAF_WEBHOOK_SECRET')]);
  expect(stderr).not.toContain('hush');
});

it('a worker that is stopped hands back the try that it could not finish', async () => {
  let hangs = true;
  const receiver = receiverOn(site, () => (hangs ? undefined : 200));
  const bob = api.withKey('bob');
  const { id } = (await scrape(endingOnly(receiver), bob)).body;
  await receiver.received('scrape.completed');
  hangs = false;
  expect((await worker.stop()).code).toBe(0);
  worker = await run('worker');
  const [delivery] = await settledLog(bob, id, 1);
  expect(delivery.status).toBe('delivered');
  expect(receiver.calls.map(({ event }) => event.webhookId)).toEqual([delivery.id, delivery.id]);
});
