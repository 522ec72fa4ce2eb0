import { messageOf, SheafError, systemCodeOf } from '@sheaf/contract';
import type { Send } from '../api.ts';

export interface ApiAddress {
  baseUrl: string;
  apiKey?: string;
}

/** Requests are never sent twice: a browser step must not be. */
export function sendByFetch({ baseUrl, apiKey }: ApiAddress): Send {
  const base = baseUrl.replace(/\/$/, '');
  const headers: Record<string, string> = apiKey ? { authorization: `Bearer ${apiKey}` } : {};
  return async ({ method, path, body, signal }) => {
    try {
      const response = await fetch(base + path, {
        method,
        body,
        signal,
        headers: body ? { ...headers, 'content-type': 'application/json' } : headers,
      });
      const contentType = response.headers.get('content-type') ?? '';
      return { status: response.status, contentType, body: Buffer.from(await response.arrayBuffer()) };
    } catch (error) {
      // The error's own message may quote the key.
      const cause = error instanceof Error && error.cause;
      const reason = cause ? (systemCodeOf(cause) ?? messageOf(cause)) : 'the request could not be made';
      const message = `Sheaf cannot be reached at ${new URL(base).origin} (${reason}). Start it, or correct --api.`;
      throw new SheafError('SERVICE_UNAVAILABLE', message);
    }
  };
}
