import type { WebhookInput } from '../schemas/webhooks.ts';
import type { WebhookTarget } from '../webhooks.ts';
import { checkHeaders } from './headers.ts';
import { parsePageUrl } from './page-url.ts';

export function resolveWebhook(input: WebhookInput | undefined, warnings: string[]): WebhookTarget | undefined {
  if (input === undefined) return undefined;
  const { url, headers = {}, metadata = {}, events } = typeof input === 'string' ? { url: input } : input;
  return {
    url: parsePageUrl(url),
    headers: checkHeaders(headers, warnings),
    metadata,
    events: events ?? ['started', 'page', 'completed', 'failed'],
  };
}
