import { unescape as percentDecode } from 'node:querystring';
import { checkHeaders, SheafError } from '@sheaf/contract';
import { acceptLanguage } from './locale.ts';
import type { PageRequest } from './page-request.ts';
import { isWebUrl, maySeeSecrets, withoutCredentials } from './site.ts';

const ENGINE = 'AppleWebKit/537.36 (KHTML, like Gecko) Chrome/156.0.0.0';
const DESKTOP_AGENT = `Mozilla/5.0 (Windows NT 10.0; Win64; x64) ${ENGINE} Safari/537.36`;
const MOBILE_AGENT = `Mozilla/5.0 (Linux; Android 10; K) ${ENGINE} Mobile Safari/537.36`;

/** Headers that hold no secret and should be the same on every site. */
const OPEN_HEADERS = new Set(['user-agent', 'accept-language']);

/** The pairs of a `Cookie` header. A bare value has an empty name, as in browsers. */
export function parseCookies(header = ''): { name: string; value: string }[] {
  return header
    .split(';')
    .filter((pair) => pair.trim())
    .map((pair) => {
      const split = pair.indexOf('=');
      return { name: pair.slice(0, Math.max(split, 0)).trim(), value: pair.slice(split + 1).trim() };
    });
}

/** Who we are to the sites of one request, over HTTP and in the browser alike. */
export class Visitor {
  /** The address asked for, less its credentials, which have become an `Authorization` header. */
  readonly home: URL;
  readonly #open = new Map<string, string>();
  readonly #secret = new Map<string, string>();

  constructor({ url, headers, mobile, location }: PageRequest) {
    const given = URL.parse(url);
    if (!given || !isWebUrl(given)) throw new SheafError('INVALID_URL', 'The URL must be a valid http or https URL.');
    this.home = withoutCredentials(given);
    this.#open.set('user-agent', mobile ? MOBILE_AGENT : DESKTOP_AGENT);
    this.#open.set('accept-language', acceptLanguage(location));
    if (given.username || given.password) {
      const login = Buffer.from(percentDecode(`${given.username}:${given.password}`));
      this.#secret.set('authorization', `Basic ${login.toString('base64')}`);
    }
    for (const [written, value] of Object.entries(checkHeaders(headers, []))) {
      const name = written.toLowerCase();
      (OPEN_HEADERS.has(name) ? this.#open : this.#secret).set(name, value);
    }
  }

  /** The headers that `url` may see, by lower-case name. */
  headersFor(url: URL): Map<string, string> {
    return new Map(maySeeSecrets(this.home, url) ? [...this.#open, ...this.#secret] : this.#open);
  }
}

/** Of the headers that a caller gave for `home`, those that a page at `url` may be sent. */
export function headersToCarry(headers: Record<string, string>, home: string, url: string): Record<string, string> {
  const given = Object.entries(headers);
  if (!given.length || maySeeSecrets(new URL(home), new URL(url))) return headers;
  return Object.fromEntries(given.filter(([name]) => OPEN_HEADERS.has(name.toLowerCase())));
}
