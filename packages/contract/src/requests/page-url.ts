import { SheafError } from '../errors.ts';
import { LIMITS } from '../limits.ts';

// "localhost:3000/a" has a port where "mailto:a" has a scheme.
const SCHEME = /^[a-z][a-z\d+.-]*:(?!\d+(?:[/?#]|$))/i;

const invalid = (cause: string) =>
  new SheafError('INVALID_URL', `The url ${cause}. Give an http or https address, such as https://example.com/page.`);

/** The address to fetch for what a caller wrote. Messages do not repeat it, since it may hold a password. */
export function parsePageUrl(written: string): string {
  if (written.length > LIMITS.urlLength) {
    throw invalid(`has ${written.length} characters, and the limit is ${LIMITS.urlLength}`);
  }
  const text = written.trim();
  if (!text) throw invalid('is empty');
  // Without this, "/about" would be read as the host "about".
  if (/^(?:[.\\]|\/(?!\/))/.test(text)) throw invalid('is a path with no host');
  if (/^https?\/\//i.test(text)) throw invalid('lacks the colon after its scheme');
  const complete = SCHEME.test(text) ? text : `http://${text}`;
  if (!URL.canParse(complete)) throw invalid('has no valid host name or port');
  const url = new URL(complete);
  if (url.protocol !== 'http:' && url.protocol !== 'https:') throw invalid(`has the scheme "${url.protocol}"`);
  return url.href;
}
