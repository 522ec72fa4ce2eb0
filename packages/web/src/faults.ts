import { LIMITS, messageOf, SheafError, systemCodeOf } from '@sheaf/contract';

// Messages name the host alone: the rest of a URL can hold passwords and tokens.

const PASSING_FAULTS = new Map([
  ['ECONNRESET', 'reset the connection'],
  ['EPIPE', 'closed the connection'],
  ['ECONNABORTED', 'closed the connection'],
  ['ETIMEDOUT', 'did not accept a connection in time'],
  ['UND_ERR_CONNECT_TIMEOUT', 'did not finish the TLS handshake in time'],
  ['UND_ERR_SOCKET', 'closed the connection before its answer was complete'],
  ['UND_ERR_RES_CONTENT_LENGTH_MISMATCH', 'closed the connection before its answer was complete'],
  ['Z_BUF_ERROR', 'sent a compressed body that was cut short'],
  ['EMFILE', 'could not be dialled, as this process has too many open files'],
  ['EADDRNOTAVAIL', 'could not be dialled, as this machine has no free local address'],
]);

const LASTING_FAULTS = new Map([
  ['ECONNREFUSED', 'refused the connection. Check the address and the port'],
  ['EHOSTUNREACH', 'cannot be reached from this machine'],
  ['ENETUNREACH', 'is on a network that this machine cannot reach'],
  ['UND_ERR_HEADERS_OVERFLOW', 'sent more headers than a browser would accept'],
]);

export const siteFault = (host: string, what: string, retryable = false, cause?: unknown): SheafError =>
  new SheafError('SCRAPE_SITE_ERROR', `${host} ${what}.`, { retryable, cause });

/** Gives a code to whatever went wrong while talking to `host`. */
export function networkFault(error: unknown, host: string): SheafError {
  if (error instanceof SheafError) return error;
  const code = systemCodeOf(error) ?? '';
  const passing = PASSING_FAULTS.get(code);
  if (passing) return siteFault(host, `${passing} (${code})`, true, error);
  // The parser's words for a chunked body that stops halfway on a closing connection.
  const truncated = messageOf(error).includes('Invalid EOF state');
  const what = LASTING_FAULTS.get(code) ?? `sent an answer that could not be read: ${messageOf(error)}`;
  return siteFault(host, what, truncated, error);
}

export function tlsFault(host: string, reason: string, cause?: unknown): SheafError {
  const cure = /cert/i.test(reason)
    ? 'If you trust the site, set skipTlsVerification to true.'
    : 'Check that this port serves HTTPS, or use http://.';
  return new SheafError('SCRAPE_SSL_ERROR', `The TLS handshake with ${host} failed: ${reason}. ${cure}`, { cause });
}

export function handshakeFault(error: Error, host: string): SheafError {
  const code = systemCodeOf(error) ?? 'no code';
  if (PASSING_FAULTS.has(code)) return networkFault(error, host);
  // OpenSSL's `message` is a line of source paths; its `reason` is the readable part.
  const reason = 'reason' in error && typeof error.reason === 'string' ? error.reason : error.message;
  return tlsFault(host, `${reason} (${code})`, error);
}

export function dnsFault(error: unknown, hostname: string): SheafError {
  const code = systemCodeOf(error) ?? messageOf(error);
  const retryable = code !== 'ENOTFOUND' && code !== 'ENODATA' && code !== 'EINVAL';
  const message = retryable
    ? `The DNS look-up of ${hostname} got no answer (${code}). Try again later.`
    : `The name ${hostname} has no address in DNS (${code}). Check its spelling.`;
  return new SheafError('SCRAPE_DNS_RESOLUTION_ERROR', message, { retryable, cause: error });
}

export const redirectLoop = (host: string): SheafError =>
  new SheafError(
    'SCRAPE_REDIRECT_LOOP',
    `${host} was still redirecting after ${LIMITS.redirects} redirects. If it wants a login, pass its Cookie in headers.`,
  );

export const badRedirect = (host: string): SheafError =>
  siteFault(host, 'redirected to an address that is not a valid http or https URL');

export const tooLarge = (host: string): SheafError =>
  new SheafError(
    'SCRAPE_RESPONSE_TOO_LARGE',
    `The page from ${host} is over the limit of ${LIMITS.responseBytes / 2 ** 20} MB, counted after decompression.`,
  );

export const shuttingDown = (): SheafError =>
  new SheafError('SERVICE_UNAVAILABLE', 'This worker is shutting down. Try again.', { retryable: true });
