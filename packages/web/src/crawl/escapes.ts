const UNRESERVED = /[\w.~-]/;
const ESCAPE_OR_UNSAFE = /%[\da-f]{2}|[^!#-&(-;=?-[\]_a-z~]+/gi;

/** One spelling for a path or query (RFC 3986, section 6.2.2), so that `/é`, `/%c3%a9` and `/%C3%A9` compare equal. */
export const normalizeEscapes = (text: string): string =>
  text.replace(ESCAPE_OR_UNSAFE, (found) => {
    if (!found.startsWith('%')) return Buffer.from(found).toString('hex').toUpperCase().replace(/../g, '%$&');
    const character = String.fromCharCode(Number.parseInt(found.slice(1), 16));
    return UNRESERVED.test(character) ? character : found.toUpperCase();
  });

/** As people write it. Text with a broken escape stays as it is. */
export function unescaped(text: string): string {
  try {
    return decodeURI(text);
  } catch {
    return text;
  }
}
