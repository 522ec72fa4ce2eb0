import createClient, { type Client } from 'openapi-fetch';
import { SheafError, unexpectedAnswer } from '../errors.ts';
import type { paths } from '../generated/api.ts';
import type { KeyedCallOptions, Schemas } from '../types.ts';
import { type Fetch, retryAfterMsOf, withRetries } from './retries.ts';

export type Api = Client<paths>;

export interface SheafOptions {
  /** `http://localhost:3002` by default. */
  baseUrl?: string;
  apiKey?: string;
  fetch?: Fetch;
  /** How often a call that is safe to repeat is sent again. 3 by default. */
  maxRetries?: number;
}

function parseBaseUrl(given: string): URL {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !(url.username || url.password || url.search || url.hash)) return url;
  throw new SheafError('BAD_REQUEST', 'baseUrl must be like http://localhost:3002, with no password or query.');
}

export function createApi({ baseUrl = 'http://localhost:3002', apiKey, fetch, maxRetries = 3 }: SheafOptions): Api {
  if (!Number.isInteger(maxRetries) || maxRetries < 0)
    throw new SheafError('BAD_REQUEST', 'maxRetries must be a whole number, 0 or more.');
  const key = apiKey?.trim();
  // The error that `Headers` would throw quotes the key.
  if (key && /[^!-~]/.test(key))
    throw new SheafError('BAD_REQUEST', 'apiKey has a space or a character outside ASCII. Copy it again.');
  const { origin, pathname } = parseBaseUrl(baseUrl);
  const basePath = pathname.replace(/\/+$/, '');
  return createClient<paths>({
    baseUrl: origin + basePath,
    headers: key ? { authorization: `Bearer ${key}` } : {},
    fetch: withRetries(fetch ?? ((request) => globalThis.fetch(request)), basePath, maxRetries),
  });
}

interface Outcome<Data> {
  data?: Data;
  error?: Schemas['Error'];
  response: Response;
}

/** The error of an answer that is not a success. A proxy's has no code. */
export function errorOf({ error, response }: Outcome<unknown>): SheafError {
  const facts = { status: response.status, retryAfterMs: retryAfterMsOf(response) };
  return typeof error?.code === 'string' && typeof error.error === 'string'
    ? new SheafError(error.code, error.error, { ...facts, details: error.details })
    : unexpectedAnswer(`The answer, with status ${response.status}, is not Sheaf's.`, facts);
}

/** The answer of a call to `sheaf.api`. An error answer is thrown as a `SheafError`. */
export async function unwrap<Data>(call: Promise<Outcome<Data>>): Promise<Data> {
  const outcome = await call.catch((cause: unknown) => {
    throw cause instanceof SyntaxError ? unexpectedAnswer('The answer is not JSON.', { cause }) : cause;
  });
  if (outcome.data === undefined || outcome.data === null) throw errorOf(outcome);
  return outcome.data;
}

type KeyedCall<Body> = {
  signal: AbortSignal | undefined;
  body: Omit<Body, keyof KeyedCallOptions>;
  params: { header: { 'Idempotency-Key'?: string } };
};

/** Parts a call's own options from those that are sent as its body. */
export function keyedCall<Body extends KeyedCallOptions>({ signal, idempotencyKey, ...body }: Body): KeyedCall<Body> {
  return { body, signal, params: { header: { 'Idempotency-Key': idempotencyKey } } };
}

/** The path parameter of a job or a session. */
export function pathOf(id: string): { id: string } {
  // These would make the address that of another route.
  if (!id || id === '.' || id === '..') throw new SheafError('BAD_REQUEST', `${JSON.stringify(id)} is not an id.`);
  return { id };
}
