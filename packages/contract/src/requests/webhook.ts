import { SheafError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { WebhookInput } from '../schemas/webhooks.ts';
import { WEBHOOK_EVENTS, type WebhookTarget } from '../webhooks.ts';
import { checkHeaders } from './headers.ts';
import { parsePageUrl } from './page-url.ts';

/** The headers that describe or sign an event's body. */
const OWN_HEADERS = new Set([
  'content-encoding',
  'content-type',
  'webhook-id',
  'webhook-signature',
  'webhook-timestamp',
  'x-firecrawl-signature',
]);

function parseReceiverUrl(written: string): string {
  try {
    return parsePageUrl(written);
  } catch (error) {
    throw error instanceof SheafError ? new SheafError(error.code, `webhook: ${error.message}`) : error;
  }
}

function withoutOwnHeaders(headers: Record<string, string>, warnings: string[]): Record<string, string> {
  const kept = Object.entries(headers).filter(([name]) => {
    if (!OWN_HEADERS.has(name.toLowerCase())) return true;
    warnings.push(`The webhook's header ${name} is not sent: Sheaf describes and signs each event itself.`);
    return false;
  });
  return Object.fromEntries(kept);
}

export function resolveWebhook(input: WebhookInput | undefined, warnings: string[]): WebhookTarget | undefined {
  if (input === undefined) return undefined;
  const { url, headers = {}, metadata = {}, events } = typeof input === 'string' ? { url: input } : input;
  if (Buffer.byteLength(JSON.stringify(metadata)) > LIMITS.webhookMetadataBytes) {
    throw new SheafError(
      'BAD_REQUEST',
      `webhook.metadata is over the limit of ${LIMITS.webhookMetadataBytes / 1024} KB. Send a key to your own records instead.`,
    );
  }
  return {
    url: parseReceiverUrl(url),
    headers: withoutOwnHeaders(checkHeaders(headers, warnings), warnings),
    metadata,
    events: WEBHOOK_EVENTS.filter((name) => events?.includes(name) ?? true),
  };
}

export function resolveScrapeWebhook(
  body: { webhook?: WebhookInput; async?: boolean },
  warnings: string[],
): WebhookTarget | undefined {
  const webhook = resolveWebhook(body.webhook, warnings);
  if (webhook && !body.async) {
    throw new SheafError('BAD_REQUEST', 'A scrape with a webhook needs async: true. Set it, or leave webhook out.');
  }
  if (webhook?.events.join() === 'page') {
    throw new SheafError('BAD_REQUEST', 'A scrape has no page event. Ask for "completed", which carries the page.');
  }
  return webhook;
}
