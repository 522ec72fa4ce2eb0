import { validateHeaderName, validateHeaderValue } from 'node:http';
import { SheafError } from '../errors.ts';

const CONNECTION_HEADERS = new Set([
  'accept-encoding',
  'connection',
  'content-length',
  'expect',
  'host',
  'keep-alive',
  'te',
  'trailer',
  'transfer-encoding',
  'upgrade',
]);

/** Whether a header describes the connection, which is ours to manage (RFC 9110, section 7.6.1). */
const isConnectionHeader = (name: string): boolean =>
  CONNECTION_HEADERS.has(name.toLowerCase()) || /^proxy-/i.test(name);

/** The caller's headers that can be sent, with a warning for each that cannot. Values never reach a message. */
export function checkHeaders(headers: Record<string, string>, warnings: string[]): Record<string, string> {
  const sendable = Object.entries(headers).filter(([name, value]) => {
    try {
      validateHeaderName(name);
      validateHeaderValue(name, value);
    } catch {
      throw new SheafError(
        'BAD_REQUEST',
        `headers: ${JSON.stringify(name.slice(0, 100))} has a character that HTTP does not allow in its name or value. Remove line breaks, and percent-encode other scripts.`,
      );
    }
    if (!isConnectionHeader(name)) return true;
    warnings.push(`The header ${name} was not sent: Sheaf manages the connection itself.`);
    return false;
  });
  return Object.fromEntries(sendable);
}
