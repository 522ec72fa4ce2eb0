export const WEBHOOK_SECRET_PREFIX = 'whsec_';

export const WEBHOOK_EVENTS = ['started', 'page', 'completed', 'failed'] as const;
export type WebhookEventName = (typeof WEBHOOK_EVENTS)[number];

export interface WebhookTarget {
  url: string;
  headers: Record<string, string>;
  metadata: Record<string, unknown>;
  events: WebhookEventName[];
}

/** An event's id is its job's id and its place among that job's deliveries, counted from 1. */
export const deliveryIdOf = (jobId: string, number: number): string => `${jobId}_${number}`;

export function deliveryNumberOf(jobId: string, deliveryId: string): number | undefined {
  const number = Number(deliveryId.slice(jobId.length + 1));
  return deliveryIdOf(jobId, number) === deliveryId ? number : undefined;
}
