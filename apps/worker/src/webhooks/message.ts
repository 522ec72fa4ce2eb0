import { createHmac } from 'node:crypto';
import { deliveryIdOf, VERSION, WEBHOOK_SECRET_PREFIX } from '@sheaf/contract';
import type { Parcel, SigningSecrets } from '@sheaf/store';

/** The same bytes at every try. The data is spliced in as it was stored, and never parsed. */
function bodyOf({ jobId, number, target, entry, json }: Parcel): Buffer {
  const { type, error, code } = entry;
  const webhookId = deliveryIdOf(jobId, number, entry.digest);
  const head = { success: error === undefined, type, id: jobId, webhookId, error, code, metadata: target.metadata };
  const opening = Buffer.from(`${JSON.stringify(head).slice(0, -1)},"data":[`);
  return Buffer.concat([opening, json ?? Buffer.alloc(0), Buffer.from(']}')]);
}

/** As in the Standard Webhooks specification, whose key is the bytes that the secret spells in base64. */
function standardSignature(secret: string, id: string, timestamp: string, body: Buffer): string {
  const key = Buffer.from(secret.slice(WEBHOOK_SECRET_PREFIX.length), 'base64');
  return `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.`).update(body).digest('base64')}`;
}

export function signedMessage(parcel: Parcel, { current, previous }: SigningSecrets) {
  const body = bodyOf(parcel);
  const id = deliveryIdOf(parcel.jobId, parcel.number, parcel.entry.digest);
  const timestamp = String(Math.floor(Date.now() / 1000));
  const secrets = previous ? [current, previous.secret] : [current];
  const headers = new Map([
    ['user-agent', `Sheaf/${VERSION}`],
    ...Object.entries(parcel.target.headers).map(([name, value]) => [name.toLowerCase(), value] as const),
    ['content-type', 'application/json'],
    ['x-firecrawl-signature', `sha256=${createHmac('sha256', current).update(body).digest('hex')}`],
    ['webhook-id', id],
    ['webhook-timestamp', timestamp],
    ['webhook-signature', secrets.map((secret) => standardSignature(secret, id, timestamp, body)).join(' ')],
  ]);
  return { headers, body };
}
