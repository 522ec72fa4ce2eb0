import { SheafError } from './errors.ts';
import { isRecord, parseItem } from './json.ts';
import type { WebhookEvent } from './types.ts';

/** `Headers`, or Node's object of them. */
export type WebhookHeaders = { get(name: string): string | null } | Record<string, string | string[] | undefined>;

export interface VerifyOptions {
  /** How far the event's timestamp may be from now. */
  toleranceSeconds?: number;
}

// What the Standard Webhooks libraries allow. Every try is signed anew, so only clocks need it.
const TOLERANCE_SECONDS = 300;
// The server sends two at most, after a rotation. The limit bounds the work that a stranger can ask for.
const MOST_SIGNATURES = 8;

const refuse = (message: string) => new SheafError('INVALID_SIGNATURE', message);

function headerOf(headers: WebhookHeaders, name: string): string {
  const value: unknown =
    typeof headers.get === 'function'
      ? headers.get(name)
      : Object.entries(headers).find(([key]) => key.toLowerCase() === name)?.[1];
  if (!value) throw refuse(`The header ${name} is missing.`);
  return Array.isArray(value) ? value.join(' ') : String(value);
}

function fromBase64(text: string) {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return new Uint8Array();
  }
}

function keyOf(secret: string) {
  const bytes = fromBase64(typeof secret === 'string' ? secret.trim().replace(/^whsec_/, '') : '');
  if (!bytes.length) throw new SheafError('BAD_REQUEST', 'The secret must be the whsec_… of GET /v2/webhooks/secret.');
  return crypto.subtle.importKey('raw', bytes, { name: 'HMAC', hash: 'SHA-256' }, false, ['verify']);
}

function bytesOf(body: string | Uint8Array | ArrayBuffer): Uint8Array {
  if (typeof body === 'string') return new TextEncoder().encode(body);
  if (body instanceof ArrayBuffer || ArrayBuffer.isView(body)) return new Uint8Array(body);
  throw new SheafError('BAD_REQUEST', 'The body must be the text or bytes as they came, not parsed JSON.');
}

const isWebhookEvent = (value: unknown): value is WebhookEvent =>
  isRecord(value) &&
  typeof value.success === 'boolean' &&
  [value.type, value.id, value.webhookId].every((field) => typeof field === 'string') &&
  Array.isArray(value.data);

/** The event, if Sheaf signed it with `secret` just now. Otherwise it rejects with `INVALID_SIGNATURE`. */
export async function verifyWebhook(
  secret: string,
  headers: WebhookHeaders,
  rawBody: string | Uint8Array | ArrayBuffer,
  { toleranceSeconds = TOLERANCE_SECONDS }: VerifyOptions = {},
): Promise<WebhookEvent> {
  const key = await keyOf(secret);
  const body = bytesOf(rawBody);
  const timestamp = headerOf(headers, 'webhook-timestamp');
  if (!(/^\d+$/.test(timestamp) && Math.abs(Date.now() / 1000 - Number(timestamp)) <= toleranceSeconds))
    throw refuse(`The timestamp is not within ${toleranceSeconds} s of now. It is a replay, or a clock is wrong.`);
  const head = bytesOf(`${headerOf(headers, 'webhook-id')}.${timestamp}.`);
  const signed = new Uint8Array(head.length + body.length);
  signed.set(head);
  signed.set(body, head.length);
  for (const signature of headerOf(headers, 'webhook-signature').split(' ', MOST_SIGNATURES)) {
    // Web Crypto compares in constant time.
    if (
      signature.startsWith('v1,') &&
      (await crypto.subtle.verify('HMAC', key, fromBase64(signature.slice(3)), signed))
    )
      return parseItem(new TextDecoder().decode(body), isWebhookEvent, 'an event');
  }
  throw refuse('No signature matches. Check the secret, and that the body is as it came.');
}
