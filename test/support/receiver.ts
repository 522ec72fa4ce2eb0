import { createHmac } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { expect } from 'vitest';
import { eventually } from './eventually.ts';

let made = 0;

/** A webhook receiver at a new path of `site`. `answer(event, response)` gives a status, or nothing to leave it hanging. */
export function receiverOn(site, answer = (_event, _response) => 200, path = `/hook/${++made}`) {
  const calls = [];
  site.route(path, async (request, response) => {
    const raw = await buffer(request).then(String, () => '');
    if (!raw) return;
    const event = JSON.parse(raw);
    calls.push({ raw, event, headers: request.headers });
    const status = await answer(event, response);
    if (status) response.writeHead(status).end();
  });
  const events = () => calls.map(({ event }) => event);
  const types = () => events().map(({ type }) => type);
  return {
    url: site.url(path),
    calls,
    events,
    types,
    received: (type) => eventually(() => expect(types()).toContain(type)),
  };
}

/** A job's deliveries, once there are `total` and none is pending. */
export const settledLog = (client, id, total) =>
  eventually(async () => {
    const { body } = await client.get(`/v2/jobs/${id}/deliveries`);
    expect(body).toMatchObject({ total, pending: 0 });
    return body.data;
  });

export const endingOnly = ({ url }) => ({ url, events: ['completed'] });
export const secretOf = async (client) => (await client.get('/v2/webhooks/secret')).body.data.secret;
export const verify = (secret, { raw, headers }) => new Webhook(secret).verify(raw, headers);

export function expectSigned(secret, call) {
  expect(verify(secret, call)).toEqual(call.event);
  expect(call.headers['webhook-id']).toBe(call.event.webhookId);
  const digest = createHmac('sha256', secret).update(call.raw).digest('hex');
  expect(call.headers['x-firecrawl-signature']).toBe(`sha256=${digest}`);
}
