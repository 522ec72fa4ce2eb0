import { expect, it, onTestFinished } from 'vitest';
import { startRedis } from './support/redis.ts';
import { startSheaf } from './support/sheaf.ts';
import { startSite } from './support/site.ts';

const PATIENT = { timeout: 45_000 };

it('does not repeat the actions of a worker that stopped', async () => {
  const redis = await startRedis();
  const site = await startSite({ '/': '<button onclick="fetch(`/pay`)">Pay</button>', '/pay': 'Paid' });
  const start = () => startSheaf({ env: { REDIS_URL: redis.url } });
  const first = await start();
  const started = [first];
  onTestFinished(async () => {
    await Promise.all(started.map((sheaf) => sheaf.stop()));
    await Promise.all([site.close(), redis.close()]);
  });
  const payments = () => site.requests.filter(({ url }) => url === '/pay').length;
  const actions = [
    { type: 'click', selector: 'button' },
    { type: 'wait', milliseconds: 50_000 },
  ];
  const { id } = (await first.post('/v2/scrape', { url: site.url('/'), async: true, actions })).body;
  await expect.poll(payments, PATIENT).toBe(1);
  const second = await start();
  started.push(second);
  await first.stop();
  await expect
    .poll(async () => (await second.get(`/v2/scrape/${id}`)).body, PATIENT)
    .toMatchObject({ code: 'SCRAPE_ACTION_ERROR', error: expect.stringContaining('not run again') });
  expect(payments()).toBe(1);
}, 90_000);
