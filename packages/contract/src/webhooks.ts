export const WEBHOOK_SECRET_PREFIX = 'whsec_';

export const WEBHOOK_EVENTS = ['started', 'page', 'completed', 'failed'] as const;
export type WebhookEventName = (typeof WEBHOOK_EVENTS)[number];

export interface WebhookTarget {
  url: string;
  headers: Record<string, string>;
  metadata: Record<string, unknown>;
  events: WebhookEventName[];
}

/**
 * An event's id is its job's id, its place among that job's deliveries, counted from 1, and a digest of its content if
 * it has any. A Redis that has lost its last writes may give that place to another event.
 */
export const deliveryIdOf = (jobId: string, number: number, digest?: string): string =>
  `${jobId}_${number}${digest ? `_${digest}` : ''}`;

export function parseDeliveryId(jobId: string, deliveryId: string): { number: number; digest?: string } | undefined {
  const [digits, digest] = deliveryId.slice(jobId.length + 1).split('_');
  const number = Number(digits);
  return deliveryIdOf(jobId, number, digest) === deliveryId ? { number, digest } : undefined;
}

// The Standard Webhooks specification asks for 24 to 64 bytes.
const SECRET_BYTES = { least: 24, most: 64 };

/** Reads `SHEAF_WEBHOOK_SECRET`. */
export function parseWebhookSecret(value: string): string {
  const key = Buffer.from(value.slice(WEBHOOK_SECRET_PREFIX.length), 'base64');
  const isWellSized = key.length >= SECRET_BYTES.least && key.length <= SECRET_BYTES.most;
  if (isWellSized && value === WEBHOOK_SECRET_PREFIX + key.toString('base64')) return value;
  throw new Error(
    `${WEBHOOK_SECRET_PREFIX} and then ${SECRET_BYTES.least} to ${SECRET_BYTES.most} bytes in base64, as from "openssl rand -base64 32"`,
  );
}
