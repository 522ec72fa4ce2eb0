import { badRedirect } from '../faults.ts';
import { isWebUrl, withoutCredentials } from '../request/site.ts';

export type ResponseHeaders = Record<string, string | string[] | undefined>;

const REDIRECT_STATUSES = new Set([301, 302, 303, 307, 308]);
/** A page that moves on this soon is a notice of a move; one that stays longer is meant to be read. */
export const MAX_REFRESH_SECONDS = 5;

export const valuesOf = (header: ResponseHeaders[string]): string[] => [header ?? []].flat();

/** Headers arrive as one character a byte. Escaping those bytes keeps them as sent, whatever their encoding. */
const escapeBytes = (text: string) =>
  text.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);

function refreshTarget(header: string, from: URL): URL | undefined {
  const [start, seconds] = /^\s*(\d[\d.]*)[;,\s]+(?:url\s*=\s*)?/i.exec(header) ?? [];
  if (!start || Number(seconds) > MAX_REFRESH_SECONDS) return undefined;
  const target = URL.parse(escapeBytes(header.slice(start.length).replace(/^['"]|['"]$/g, '')), from.href);
  const moves = target && isWebUrl(target) && target.href.split('#')[0] !== from.href.split('#')[0];
  return moves ? withoutCredentials(target) : undefined;
}

/** Where an answer sends us next, by `Location` or by `Refresh`. */
export function redirectTarget(status: number, headers: ResponseHeaders, from: URL): URL | undefined {
  const [location] = valuesOf(headers.location);
  if (!REDIRECT_STATUSES.has(status) || !location) {
    return status < 400 ? refreshTarget(valuesOf(headers.refresh)[0] ?? '', from) : undefined;
  }
  const target = URL.parse(escapeBytes(location), from.href);
  if (!target || !isWebUrl(target)) throw badRedirect(from.host);
  // RFC 9110, 10.2.2: a fragment outlives a redirect that names none.
  if (from.hash && !location.includes('#')) target.hash = from.hash;
  return withoutCredentials(target);
}

function retryAfterMs(headers: ResponseHeaders): number | undefined {
  const value = valuesOf(headers['retry-after'])[0]?.trim() ?? '';
  if (/^\d{1,10}(?:\.\d+)?$/.test(value)) return Math.round(Number(value) * 1000);
  // Every HTTP date starts with a weekday and is in GMT, though the asctime form does not say so.
  const until = /^[a-z]{3}/i.test(value) ? Date.parse(`${value.replace(/ GMT$/, '')} GMT`) : Number.NaN;
  if (Number.isNaN(until)) return undefined;
  // Measured on the site's own clock, which may be off from ours.
  return Math.max(0, until - (Date.parse(valuesOf(headers.date)[0] ?? '') || Date.now()));
}

/** The fields of a `LoadedPage` that come from the head of an answer. */
export function describeResponse(statusCode: number, headers: ResponseHeaders) {
  const wait = retryAfterMs(headers);
  return {
    statusCode,
    contentType: valuesOf(headers['content-type']).at(-1),
    fetchedAt: new Date().toISOString(),
    ...(wait !== undefined && { retryAfterMs: wait }),
  };
}
