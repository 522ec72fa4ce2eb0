import fc from 'fast-check';
import { Webhook } from 'standardwebhooks';
import { expect, it } from 'vitest';
import { verifyWebhook } from '../src/index.ts';

const [SECRET, OTHER] = ['one', 'two'].map((word) => `whsec_${btoa(word.repeat(8))}`);
const EVENT = { success: true, type: 'crawl.page', id: '7', webhookId: '7_1', data: [{ markdown: 'Mühle 🌾' }] };
const BODY = JSON.stringify(EVENT);
const REFUSED = { code: 'INVALID_SIGNATURE' };

function headersOf(secrets = [SECRET], ageSeconds = 0) {
  const time = new Date(Date.now() - ageSeconds * 1000);
  return {
    'Webhook-Id': '7_1',
    'webhook-timestamp': String(Math.floor(time.getTime() / 1000)),
    'webhook-signature': secrets.map((secret) => new Webhook(secret).sign('7_1', time, BODY)).join(' '),
  };
}

it("takes the reference library's signatures, in every form of headers and body", async () => {
  const both = headersOf([OTHER, SECRET]);
  for (const headers of [both, new Headers(both)])
    for (const body of [BODY, Buffer.from(BODY), new TextEncoder().encode(BODY).buffer])
      expect(await verifyWebhook(SECRET, headers, body)).toEqual(EVENT);
  expect(await verifyWebhook(SECRET, headersOf([SECRET], 400), BODY, { toleranceSeconds: 900 })).toEqual(EVENT);
});

it.each([
  ['another secret', () => headersOf([OTHER])],
  ['an old event', () => headersOf([SECRET], 400)],
  ['one from the future', () => headersOf([SECRET], -400)],
  [
    'a new timestamp on an old event',
    () => ({ ...headersOf(), 'webhook-signature': headersOf([SECRET], 9)['webhook-signature'] }),
  ],
  ['another id', () => ({ ...headersOf(), 'Webhook-Id': '7_2' })],
  ['empty signatures', () => ({ ...headersOf(), 'webhook-signature': 'v1, v1,%%%' })],
  ['no headers', () => ({})],
])('refuses %s', (_name, headers) => expect(verifyWebhook(SECRET, headers(), BODY)).rejects.toMatchObject(REFUSED));

it('refuses a body with any bit changed', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(Buffer.byteLength(BODY) - 1), fc.nat(7), (at, bit) => {
      const body = Buffer.from(BODY);
      body[at] ^= 1 << bit;
      return expect(verifyWebhook(SECRET, headersOf(), body))
        .rejects.toMatchObject(REFUSED)
        .then(() => true);
    }),
  ));

it("names the receiver's own mistakes", async () => {
  await expect(verifyWebhook(SECRET, headersOf(), EVENT)).rejects.toThrow('not parsed JSON');
  for (const secret of [undefined, '', 'whsec_'])
    await expect(verifyWebhook(secret, headersOf(), BODY)).rejects.toThrow('The secret must be');
});
