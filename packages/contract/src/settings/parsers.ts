import { isIP } from 'node:net';
import { domainToASCII } from 'node:url';

/** Turns a setting's text into its value, or throws an error whose message says what was expected. */
export type Parser<Value> = (text: string) => Value;

export const text: Parser<string> = (value) => value;

export const wholeNumber =
  (minimum: number, maximum: number): Parser<number> =>
  (value) => {
    if (/^\d+$/.test(value) && Number(value) >= minimum && Number(value) <= maximum) return Number(value);
    throw new Error(`a whole number from ${minimum} to ${maximum}`);
  };

export const amount: Parser<number> = (value) => {
  if (/^\d{1,9}(?:\.\d{1,9})?$/.test(value)) return Number(value);
  throw new Error('an amount such as 2.50');
};

export const oneOf =
  <Value extends string>(...values: Value[]): Parser<Value> =>
  (value) => {
    const found = values.find((allowed) => allowed === value);
    if (!found) throw new Error(`one of ${values.join(', ')}`);
    return found;
  };

export const url =
  (...schemes: string[]): Parser<string> =>
  (value) => {
    if (URL.canParse(value) && schemes.includes(new URL(value).protocol.slice(0, -1))) return value.replace(/\/$/, '');
    throw new Error(`a URL that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}`);
  };

/** A bare `/`, `?` or `#` in a password would turn the login into the host, and send it to DNS. */
export const proxyUrl: Parser<string> = (value) => {
  const parsed = URL.parse(value);
  if (parsed && /^https?:$/.test(parsed.protocol) && parsed.pathname + parsed.search + parsed.hash === '/')
    return value;
  throw new Error('http://[name:password@]host:port or the same with https, with the login percent-encoded');
};

export const key: Parser<string> = (value) => {
  if (/^[!-~]+$/.test(value)) return value;
  throw new Error('a key, in ASCII with no spaces');
};

// A last label of digits alone is a mistyped address, not a name.
const isHostName = (value: string) => !/[/:@?#*]|(^|\.)\d+$/.test(value) && /^[\w.-]+$/.test(domainToASCII(value));

export const host: Parser<string> = (value) => {
  if (isIP(value) || isHostName(value)) return value;
  throw new Error('an IP address or a host name');
};

function isRange(value: string): boolean {
  const [address = '', bits, ...rest] = value.split('/');
  const family = isIP(address);
  if (!family || rest.length) return false;
  return bits === undefined || (/^\d+$/.test(bits) && Number(bits) <= (family === 4 ? 32 : 128));
}

const commaList = (value: string) => value.split(',').flatMap((entry) => entry.trim() || []);

export const egressList: Parser<string[]> = (value) => {
  const entries = commaList(value);
  if (entries.length && entries.every((entry) => isRange(entry) || isHostName(entry))) {
    return entries.map((entry) => (isRange(entry) ? entry : domainToASCII(entry)));
  }
  throw new Error('a comma list of "public", CIDR ranges and host names');
};

export const keyList: Parser<string[]> = (value) => {
  const keys = commaList(value);
  if (keys.length && keys.every((key) => /^[!-~]+$/.test(key))) return keys;
  throw new Error('a comma list of keys, in ASCII with no spaces');
};
