import { decodeUnicode, LIMITS, messageOf, nestsDeeperThan, SheafError } from '@sheaf/contract';
import type { FastifyInstance, FastifyRequest } from 'fastify';

// V8 quotes the text around some faults, and that text may be a cookie.
const withoutQuotedText = (message: string) => message.replace(/, (?:\.\.\.)?".*$/s, '');

export function parseJson(bytes: Uint8Array, subject: string): unknown {
  const text = decodeUnicode(bytes);
  if (text === undefined)
    throw new SheafError('BAD_REQUEST_INVALID_JSON', `${subject} is not UTF-8. Save it as UTF-8.`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new SheafError('BAD_REQUEST_INVALID_JSON', `${subject} is not JSON: ${withoutQuotedText(messageOf(error))}.`);
  }
  if (nestsDeeperThan(value, LIMITS.requestDepth)) {
    throw new SheafError('BAD_REQUEST', `${subject} nests more than ${LIMITS.requestDepth} levels deep. Flatten it.`);
  }
  return value;
}

/** Reads a body as JSON whatever its stated type, since `curl -d` calls it a form. */
export function readBodiesAsJson(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, async (request: FastifyRequest, body: Buffer) => {
    const encoding = request.headers['content-encoding'] ?? 'identity';
    if (encoding !== 'identity') throw new SheafError('BAD_REQUEST', 'The body is compressed. Send it as plain JSON.');
    return body.length ? parseJson(body, 'The body') : undefined;
  });
}
