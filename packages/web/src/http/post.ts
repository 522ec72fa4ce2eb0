import { unescape as percentDecode } from 'node:querystring';
import { networkFault } from '../faults.ts';
import { unlessAborted } from '../waiting.ts';
import type { Connections } from './connections.ts';

export interface PostRequest {
  url: string;
  /** By lower-case name. */
  headers: Map<string, string>;
  body: Uint8Array;
  signal: AbortSignal;
}

/** Answers the status of one POST. A redirect is not followed, and the answer's body is not read. */
export async function post(connections: Connections, { url, headers, body, signal }: PostRequest): Promise<number> {
  const target = new URL(url);
  const sent = new Map(headers);
  if ((target.username || target.password) && !sent.has('authorization')) {
    const login = percentDecode(`${target.username}:${target.password}`);
    sent.set('authorization', `Basic ${Buffer.from(login).toString('base64')}`);
  }
  const dispatcher = await connections.dispatcher(true);
  try {
    const path = target.pathname + target.search;
    const answer = await unlessAborted(
      dispatcher.request({ method: 'POST', origin: target.origin, path, headers: [...sent].flat(), body, signal }),
      signal,
    );
    // Keeps the connection if the body has all arrived, and drops it otherwise.
    answer.body.on('error', () => {}).destroy();
    return answer.statusCode;
  } catch (error) {
    signal.throwIfAborted();
    throw networkFault(error, target.host);
  }
}
