import { SheafError } from '@sheaf/contract';
import type { Parcel } from '@sheaf/store';
import type { Services } from '../services.ts';
import { signedMessage } from './message.ts';
import type { Outcome } from './schedule.ts';

// What Firecrawl gives its receivers.
const ANSWER_DUE_MS = 10_000;

function outcomeOfStatus(statusCode: number): Outcome {
  if (statusCode >= 200 && statusCode < 300) return { statusCode };
  const cure = statusCode >= 300 && statusCode < 400 ? ' Redirects are not followed: give the final address.' : '';
  return { statusCode, error: `The receiver answered ${statusCode}.${cure}` };
}

function outcomeOfFault({ code, message }: SheafError): Outcome {
  // The usual message offers skipTlsVerification, which is for pages only.
  if (code === 'SCRAPE_SSL_ERROR')
    return { error: 'The TLS handshake failed. The receiver needs a valid certificate.' };
  return { error: message, isFinal: code === 'EGRESS_DENIED' };
}

/** One try. Undefined if the worker had to leave before it ended. */
export async function send(
  { store, web, settings }: Services,
  tenant: string,
  parcel: Parcel,
  leaving: AbortSignal,
): Promise<Outcome | undefined> {
  const message = signedMessage(parcel, await store.webhookSecrets.read(tenant, settings.webhookSecret));
  if (leaving.aborted) return undefined;
  const ending = new AbortController();
  const end = () => ending.abort();
  const timer = setTimeout(end, ANSWER_DUE_MS);
  leaving.addEventListener('abort', end);
  try {
    return outcomeOfStatus(await web.post({ url: parcel.target.url, ...message, signal: ending.signal }));
  } catch (error) {
    if (leaving.aborted) return undefined;
    if (ending.signal.aborted) return { error: `The receiver did not answer within ${ANSWER_DUE_MS / 1000} s.` };
    if (error instanceof SheafError) return outcomeOfFault(error);
    throw error;
  } finally {
    clearTimeout(timer);
    leaving.removeEventListener('abort', end);
  }
}
