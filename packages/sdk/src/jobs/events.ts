import { EventSourceParserStream } from 'eventsource-parser/stream';
import { unexpectedAnswer } from '../errors.ts';
import { type Api, errorOf } from '../http/client.ts';
import { connectionFailure } from '../http/retries.ts';
import { isRecord, parseItem } from '../json.ts';
import type { JobEvent } from '../types.ts';

const ENDINGS = ['completed', 'cancelled', 'failed', 'erased'];
const NAMES = ['started', 'page', 'pageError', ...ENDINGS];

export const isEnding = ({ event }: JobEvent): boolean => ENDINGS.includes(event);

const isJobEvent = (value: unknown): value is JobEvent =>
  isRecord(value) && NAMES.includes(String(value.event)) && isRecord(value.data);

/** The events of one connection. It ends early, with no error, if the server stops. */
export async function* readEvents(
  api: Api,
  id: string,
  after: string | undefined,
  signal: AbortSignal | undefined,
): AsyncGenerator<JobEvent, void> {
  const params = { path: { id }, header: { 'Last-Event-ID': after } };
  const outcome = await api.GET('/v2/jobs/{id}/events', { params, parseAs: 'stream', signal });
  const { response } = outcome;
  if (!response.ok) throw errorOf(outcome);
  if (!response.body) return;
  const reader = response.body
    .pipeThrough(new TextDecoderStream())
    .pipeThrough(new EventSourceParserStream())
    .getReader();
  try {
    if (!response.headers.get('content-type')?.startsWith('text/event-stream'))
      throw unexpectedAnswer('The answer is not an event stream.');
    for (;;) {
      const { value } = await reader.read().catch((cause: unknown) => {
        signal?.throwIfAborted();
        throw connectionFailure(response.url, cause);
      });
      if (!value) return;
      const event = { id: value.id, event: value.event, data: parseItem(value.data, isRecord, 'an event') };
      // A newer server may have more kinds.
      if (isJobEvent(event)) yield event;
    }
  } finally {
    // A stream that has broken rejects this with the fault that is already on its way.
    await reader.cancel().catch(() => undefined);
  }
}
