import { unescape as percentDecode } from 'node:querystring';
import { isRecord, SheafError, systemCodeOf } from '@sheaf/contract';
import { withTimeLimit } from './time-limit.ts';

export interface SearxngPage {
  results: Record<string, unknown>[];
  /** The engines that did not answer, each with its reason. */
  silent: string[];
}

// SearXNG gives its own engines a few seconds, so one that takes this long is stuck.
const ANSWER_MS = 20_000;

const CURES = new Map([
  [401, 'Put its user name and password in SHEAF_SEARXNG_URL.'],
  [403, 'Add json to search.formats in its settings.yml.'],
  [429, "Turn its limiter off, or add the workers' addresses to the limiter's pass list."],
]);

// Messages never hold the address: it is the operator's, and may have a password in it.
const failed = (what: string, retryable = false) => new SheafError('SEARCH_FAILED', `SearXNG ${what}`, { retryable });

async function post(base: string, form: Record<string, string>, signal: AbortSignal): Promise<unknown> {
  const { origin, pathname, username, password } = new URL(base);
  const headers = new Headers({ accept: 'application/json' });
  if (username || password)
    headers.set('authorization', `Basic ${Buffer.from(percentDecode(`${username}:${password}`)).toString('base64')}`);
  const response = await fetch(`${origin}${pathname.replace(/(?:\/search)?\/?$/, '')}/search`, {
    method: 'POST',
    body: new URLSearchParams({ ...form, format: 'json' }),
    headers,
    redirect: 'manual',
    signal,
  });
  const { ok, status } = response;
  if (ok) return response.json().catch(() => undefined);
  const cure = status >= 500 ? 'Its log has the cause.' : (CURES.get(status) ?? 'Check SHEAF_SEARXNG_URL.');
  throw failed(`answered ${status}. ${cure}`, status >= 500);
}

/** One page of results. The address is the operator's own, so the egress guard has no say in it. */
export function askSearxng(base: string, form: Record<string, string>, outer: AbortSignal): Promise<SearxngPage> {
  const reason = () => failed(`did not answer within ${ANSWER_MS} ms. Its log may have the cause.`);
  return withTimeLimit({ ms: ANSWER_MS, signal: outer, reason }, async (signal) => {
    const answer = await post(base, form, signal).catch((error) => {
      signal.throwIfAborted();
      if (error instanceof SheafError) throw error;
      const code = systemCodeOf(error instanceof Error ? error.cause : undefined) ?? 'no connection';
      throw failed(`could not be reached (${code}). Check that it runs at SHEAF_SEARXNG_URL.`, true);
    });
    signal.throwIfAborted();
    if (!isRecord(answer) || !Array.isArray(answer.results))
      throw failed('did not answer with search results in JSON. Check SHEAF_SEARXNG_URL.');
    const engines = Array.isArray(answer.unresponsive_engines) ? answer.unresponsive_engines : [];
    return { results: answer.results.filter(isRecord), silent: engines.map((engine) => [engine].flat().join(': ')) };
  });
}
