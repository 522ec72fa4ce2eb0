import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { eventually, finalStatus } from './support/eventually.ts';
import { freePort } from './support/processes.ts';
import { endingOnly, expectSigned, receiverOn, secretOf, settledLog } from './support/receiver.ts';
import { useService } from './support/service.ts';
import { startSite } from './support/site.ts';

const PATHS = Array.from({ length: 20 }, (_, number) => `/p${number}`);
const LINKS = PATHS.map((path) => `<a href="${path}">Page ${path}</a>`).join(' ');
const PRODUCT = '<script type="application/ld+json">{"@type":"Product","name":"Kettle"}</script><h1>Kettle</h1>';

const { sheaf, site, requestsFor } = useService(
  {
    '/': LINKS,
    '/kettle': PRODUCT,
    ...Object.fromEntries(PATHS.map((path) => [path, `<p>Café ${path}</p>`])),
  },
  { SHEAF_EGRESS: '127.0.0.1/32', SHEAF_LOG_LEVEL: 'debug' },
);

async function start(route, body) {
  const answer = await sheaf.post(route, body);
  expect(answer.body).toMatchObject({ success: true });
  return answer.body;
}
const scrape = (webhook) => start('/v2/scrape', { url: site.url('/p0'), async: true, webhook });

describe('events', () => {
  it('of a crawl arrive signed and once each, with started first and completed last', async () => {
    // The first and the last event must wait for a slow answer, not merely be sent in order.
    const answered = [];
    const receiver = receiverOn(site, async ({ type }) => {
      await sleep({ 'crawl.started': 300, 'crawl.page': 50 }[type] ?? 0);
      answered.push(type);
      return 204;
    });
    const metadata = { order: '42', nested: { ok: true } };
    const { id } = await start('/v2/crawl', { url: site.url('/'), webhook: { url: receiver.url, metadata } });
    await settledLog(sheaf, id, 23);
    expect(answered).toEqual(['crawl.started', ...Array(21).fill('crawl.page'), 'crawl.completed']);

    const secret = await secretOf(sheaf);
    for (const call of receiver.calls) expectSigned(secret, call);
    const events = receiver.events();
    const webhookId = `${id}_1`;
    expect(events[0]).toEqual({ success: true, type: 'crawl.started', id, webhookId, data: [], metadata });
    const { data } = await finalStatus(sheaf, `/v2/crawl/${id}`);
    expect(new Set(events.flatMap((event) => event.data))).toEqual(new Set(data));

    const first = (await sheaf.get(`/v2/jobs/${id}/deliveries?limit=20`)).body;
    const second = (await sheaf.get(first.next)).body;
    expect(second.next).toBeUndefined();
    expect([...first.data, ...second.data].map((delivery) => delivery.id).sort()).toEqual(
      events.map((event) => event.webhookId).sort(),
    );
  });

  it('tell of a page of a batch that refuses connections', async () => {
    const receiver = receiverOn(site);
    const closed = `http://127.0.0.1:${await freePort()}/`;
    await start('/v1/batch/scrape', { urls: [site.url('/p1'), closed], webhook: receiver.url });
    await receiver.received('batch_scrape.completed');
    expect(receiver.calls).toHaveLength(4);
    expect(receiver.events().filter(({ success }) => !success)).toMatchObject([
      {
        type: 'batch_scrape.page',
        error: expect.stringContaining('refused'),
        data: [{ metadata: { sourceURL: closed } }],
      },
    ]);
  });

  it('end with failed when the job is cancelled', async () => {
    const receiver = receiverOn(site);
    site.route('/never', () => {});
    const { id } = await start('/v2/batch/scrape', { urls: [site.url('/never')], webhook: receiver.url });
    await sheaf.request('DELETE', `/v2/batch/scrape/${id}`);
    await settledLog(sheaf, id, 2);
    expect(receiver.events()).toMatchObject([
      { type: 'batch_scrape.started' },
      { type: 'batch_scrape.failed', success: false, error: 'The job was cancelled.' },
    ]);
  });

  it('of an extract job carry its result, and no pages', async () => {
    const receiver = receiverOn(site);
    const schema = { type: 'object', properties: { name: { type: 'string' } } };
    await start('/v2/extract', { urls: [site.url('/kettle')], schema, webhook: receiver.url });
    await receiver.received('extract.completed');
    expect(receiver.events()).toMatchObject([{ type: 'extract.started' }, { data: [{ data: { name: 'Kettle' } }] }]);
  });

  it('of an async scrape carry its page or its failure', async () => {
    const [good, bad] = [receiverOn(site), receiverOn(site)];
    await scrape(good.url);
    await start('/v1/scrape', { url: `http://127.0.0.1:${await freePort()}/`, async: true, webhook: bad.url });
    await Promise.all([good.received('scrape.completed'), bad.received('scrape.failed')]);
    expect(good.events()).toMatchObject([{ type: 'scrape.started' }, { data: [{ markdown: 'Café /p0' }] }]);
    expect(bad.events()[1]).toMatchObject({ success: false, code: 'SCRAPE_SITE_ERROR', data: [] });
  });

  it("carry the caller's headers, which neither replace ours nor show anywhere else", async () => {
    const receiver = receiverOn(site);
    const headers = { 'X-Token': 'hush', 'Content-Type': 'text/hush', 'Webhook-Id': 'hush' };
    const url = `${receiver.url.replace('//', '//me:hush%21@')}?key=hush`;
    const job = await start('/v2/batch/scrape', { urls: [site.url('/p0')], webhook: { url, headers } });
    const log = await settledLog(sheaf, job.id, 3);
    expectSigned(await secretOf(sheaf), receiver.calls[0]);
    expect(receiver.calls[0].headers).toMatchObject({
      'x-token': 'hush',
      'content-type': 'application/json',
      authorization: `Basic ${btoa('me:hush!')}`,
    });
    expect(job.warning).toContain('Webhook-Id');
    const views = await Promise.all([job.url, '/v2/jobs', `/v2/jobs/${job.id}`].map((path) => sheaf.get(path)));
    expect(JSON.stringify([job, log, views, sheaf.output])).not.toContain('hush');
  });

  it.each([
    [{ async: false, webhook: 'http://127.0.0.1/' }, 'async: true'],
    [{ webhook: { url: 'http://127.0.0.1/', events: ['page'] } }, 'no page event'],
    [{ webhook: 'ftp://127.0.0.1/' }, 'webhook: The url'],
    [{ webhook: { url: 'http://127.0.0.1/', metadata: { note: 'x'.repeat(70_000) } } }, '64 KB'],
  ])('are refused when they could not be sent (%#)', async (fields, words) => {
    const { status, body } = await sheaf.post('/v2/scrape', { url: site.url('/p0'), async: true, ...fields });
    expect([status, body.error]).toEqual([400, expect.stringContaining(words)]);
  });
});

describe('delivery', () => {
  it('is retried after a 500 with the same id and body, and does not hold back the ending', async () => {
    let isDown = true;
    const receiver = receiverOn(site, ({ type }) => (isDown && type.endsWith('.page') ? 500 : 200));
    const { id } = await start('/v2/batch/scrape', { urls: [site.url('/p0')], webhook: receiver.url });
    await receiver.received('batch_scrape.completed');
    await eventually(async () => {
      const page = (await sheaf.get(`/v2/jobs/${id}/deliveries`)).body.data[1];
      expect(page).toMatchObject({ status: 'pending', lastStatusCode: 500, nextAttemptAt: expect.any(String) });
      expect(page.attempts).toBeGreaterThan(1);
    });
    isDown = false;
    await sheaf.post(`/v2/jobs/${id}/deliveries/${id}_2/redeliver`);
    const log = await settledLog(sheaf, id, 3);
    const tries = receiver.calls.filter(({ event }) => event.type.endsWith('.page'));
    expect(log[1]).toMatchObject({ status: 'delivered', lastStatusCode: 200, attempts: tries.length });
    expect(new Set(tries.map(({ raw, headers }) => headers['webhook-id'] + raw)).size).toBe(1);
  });

  it('to a receiver that hangs delays neither the job nor another receiver, and times out', async () => {
    let hangs = true;
    const [stuck, healthy] = [receiverOn(site, () => (hangs ? undefined : 200)), receiverOn(site)];
    const webhook = { url: stuck.url, events: ['page'] };
    const job = await start('/v2/batch/scrape', { urls: PATHS.map(site.url), webhook });
    expect(await finalStatus(sheaf, job.url)).toMatchObject({ status: 'completed', completed: 20 });
    await scrape(healthy.url);
    await healthy.received('scrape.completed');
    await eventually(() => expect(stuck.calls).toHaveLength(8));
    hangs = false;
    const log = await settledLog(sheaf, job.id, 20);
    expect(log.filter(({ attempts }) => attempts === 2)).toHaveLength(8);
    expect(sheaf.output.stderr).toContain('did not answer within 10 s');
  });

  it('follows no redirect, and stops when the job is erased', async () => {
    const receiver = receiverOn(site, (_, response) => {
      response.setHeader('location', '/moved');
      return 307;
    });
    const { id } = await scrape(endingOnly(receiver));
    const deliveries = () => sheaf.get(`/v2/jobs/${id}/deliveries`);
    await eventually(async () => expect((await deliveries()).body.data[0].lastError).toContain('Redirects are not'));
    expect(requestsFor('/moved')).toEqual([]);
    await sheaf.request('DELETE', `/v2/jobs/${id}`);
    expect((await deliveries()).body.code).toBe('JOB_NOT_FOUND');
  });

  it('outside the egress rules is given up at once', async () => {
    const outside = await startSite({}, { host: '127.0.0.2' });
    const { id } = await scrape(endingOnly(receiverOn(outside)));
    const log = await settledLog(sheaf, id, 1).finally(outside.close);
    expect(log).toMatchObject([{ status: 'failed', attempts: 1, lastError: expect.stringContaining('SHEAF_EGRESS') }]);
    expect(outside.requests).toEqual([]);
    await eventually(() => expect(sheaf.output.stderr).toContain('webhook given up'));
  });

  it('can be made again', async () => {
    const receiver = receiverOn(site);
    const { id } = await scrape(endingOnly(receiver));
    const [delivery] = await settledLog(sheaf, id, 1);
    const again = await sheaf.post(`/v2/jobs/${id}/deliveries/${delivery.id}/redeliver`);
    expect(again.body.data).toMatchObject({ id: delivery.id, status: 'pending' });
    expect(await settledLog(sheaf, id, 1)).toMatchObject([{ status: 'delivered', attempts: 2 }]);
    expect(receiver.calls[1].raw).toBe(receiver.calls[0].raw);
    for (const unknown of [`${id}_2`, `${id}_1_0`, `${id}_NaN`, 'other']) {
      expect((await sheaf.post(`/v2/jobs/${id}/deliveries/${unknown}/redeliver`)).body.code).toBe('DELIVERY_NOT_FOUND');
    }
  });
});
