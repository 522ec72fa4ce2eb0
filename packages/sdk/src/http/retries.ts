import { SheafError } from '../errors.ts';
import { KEYED_POSTS, READ_ONLY_POSTS } from '../generated/repeats.ts';
import { pause } from './pause.ts';

export type Fetch = (request: Request) => Promise<Response>;

// A 408 or a 500 is the job's own outcome, after the server's retries: a repeat would only be told it again.
const PASSING_STATUSES = new Set([429, 502, 503, 504]);
// Three retries then span about the time that a server takes to start again.
const FIRST_DELAY_MS = 500;
const LONGEST_DELAY_MS = 8000;
// Past this, the caller should decide whether to wait, by the error's `retryAfterMs`.
const LONGEST_RETRY_AFTER_MS = 60_000;
const KEY_BYTES = 16;

/** `Retry-After` is in seconds, or a date. */
export function retryAfterMsOf({ headers }: Response): number | undefined {
  const given = headers.get('retry-after') ?? '';
  const ms = /^\d+(\.\d+)?$/.test(given) ? Number(given) * 1000 : Date.parse(given) - Date.now();
  return Number.isNaN(ms) ? undefined : Math.max(0, ms);
}

// Browsers offer randomUUID only over HTTPS.
const newKey = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(KEY_BYTES)), (byte) => byte.toString(16).padStart(2, '0')).join('');

/** Gives the request an idempotency key if its route takes one, and tells whether it may be sent twice. */
function prepareRepeat({ method, headers }: Request, path: string): boolean {
  // Its 503 is the answer to the question.
  if (method === 'GET') return path !== '/ready';
  if (method !== 'POST') return false;
  if (!KEYED_POSTS.includes(path)) return READ_ONLY_POSTS.includes(path.replace(/(?<=^\/v2\/jobs\/)[^/]+/, '{id}'));
  if (!headers.get('idempotency-key') && !headers.get('x-idempotency-key')) headers.set('idempotency-key', newKey());
  return true;
}

// Node's requests stop following their signal once they are collected, so a stream holds on to its own.
const requestsOfStream = new WeakMap<object, Request[]>();

/** JSON is read here, so that an answer which breaks off counts as a failed try. */
async function tryOnce(send: Fetch, original: Request, isLast: boolean): Promise<Response | SheafError> {
  try {
    const request = isLast ? original : new Request(original.clone(), { signal: original.signal });
    const response = await send(request);
    if (!response.body) return response;
    requestsOfStream.set(response.body, [original, request]);
    if (response.ok && !response.headers.get('content-type')?.startsWith('application/json')) return response;
    return new Response(await response.arrayBuffer(), response);
  } catch (cause) {
    return connectionFailure(original.url, cause);
  }
}

export function connectionFailure(url: string, cause: unknown): SheafError {
  const message = `The connection to ${new URL(url).origin} failed. Check that Sheaf is running there.`;
  return new SheafError('CONNECTION_FAILED', message, { cause });
}

function delayAfter(outcome: Response | SheafError, retriesMade: number): number | undefined {
  const backOff = Math.min(FIRST_DELAY_MS * 2 ** retriesMade, LONGEST_DELAY_MS) * (1 - Math.random() / 4);
  if (outcome instanceof SheafError) return backOff;
  if (!PASSING_STATUSES.has(outcome.status)) return undefined;
  const delay = retryAfterMsOf(outcome) ?? backOff;
  return delay > LONGEST_RETRY_AFTER_MS ? undefined : delay;
}

/** A `fetch` that repeats what is safe to repeat. `basePath` is what a proxy puts before the API's paths. */
export function withRetries(send: Fetch, basePath: string, maxRetries: number): Fetch {
  return async (request) => {
    const retries = prepareRepeat(request, new URL(request.url).pathname.slice(basePath.length)) ? maxRetries : 0;
    for (let made = 0; ; made += 1) {
      request.signal.throwIfAborted();
      const outcome = await tryOnce(send, request, made === retries);
      request.signal.throwIfAborted();
      const delay = made < retries ? delayAfter(outcome, made) : undefined;
      if (delay !== undefined) await pause(delay, request.signal);
      else if (outcome instanceof SheafError) throw outcome;
      else return outcome;
    }
  };
}
