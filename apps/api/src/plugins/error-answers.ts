import type { Socket } from 'node:net';
import { ERROR_STATUS, type Failure, LIMITS, msUntilNewBudget, SheafError, systemCodeOf } from '@sheaf/contract';
import { isOutage } from '@sheaf/store';
import type { FastifyReply, FastifyRequest } from 'fastify';

const RETRY_AFTER_SECONDS = 5;

export const errorBody = ({ code, message, details }: Failure) => ({ success: false, code, error: message, details });

const isClientFault = (error: unknown): error is Error =>
  error instanceof Error && 'statusCode' in error && typeof error.statusCode === 'number' && error.statusCode < 500;

function failureOf(error: unknown, request: FastifyRequest): Failure {
  if (error instanceof SheafError) return error.toFailure();
  if (systemCodeOf(error) === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    const limit = request.routeOptions.bodyLimit ?? LIMITS.requestBytes;
    return { code: 'REQUEST_TOO_LARGE', message: `The request body is past the limit of ${limit} bytes. Send less.` };
  }
  if (isClientFault(error)) return { code: 'BAD_REQUEST', message: error.message };
  if (isOutage(error)) {
    return { code: 'SERVICE_UNAVAILABLE', message: 'Redis is unreachable or full. Try again shortly.' };
  }
  request.log.error({ err: error }, 'unexpected error');
  return { code: 'UNKNOWN_ERROR', message: `Sheaf failed unexpectedly. Its log has the cause under ${request.id}.` };
}

export function answerError(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const failure = failureOf(error, request);
  if (failure.code === 'UNAUTHORIZED') reply.header('www-authenticate', 'Bearer');
  // Closing under a client that is still sending would cost it this answer, so the rest is read and dropped.
  if (failure.code === 'REQUEST_TOO_LARGE') reply.removeHeader('connection');
  if (failure.code === 'SERVICE_UNAVAILABLE') reply.header('retry-after', RETRY_AFTER_SECONDS);
  if (failure.code === 'MODEL_BUDGET_SPENT') reply.header('retry-after', Math.ceil(msUntilNewBudget() / 1000));
  reply.code(ERROR_STATUS[failure.code]).send(errorBody(failure));
}

/** Firecrawl's routes that Sheaf lacks, by a word of their path. A model reads this through Firecrawl's MCP server. */
const NOT_OFFERED = Object.entries({
  agent: 'Use search, scrape and extract.',
  interact: 'Scrape with actions, or open a browser session.',
  monitor: 'Scrape with the changeTracking format.',
  research: 'Use search.',
  feedback: 'None is needed.',
});

export function answerNotFound(request: FastifyRequest): never {
  const [path = ''] = request.url.split('?', 1);
  const [, version, ...words] = path.split('/');
  const lacking = version === 'v2' && NOT_OFFERED.find(([name]) => words.includes(name));
  const cure = lacking ? `Sheaf does not offer ${lacking[0]}. ${lacking[1]}` : '/docs lists the routes.';
  throw new SheafError('ROUTE_NOT_FOUND', `There is no route ${request.method} ${path}. ${cure}`);
}

/** For bytes that never became a request. */
export function answerClientError(error: Error, socket: Socket): void {
  if (!socket.writable) return void socket.destroy();
  const message = `The request is not complete, valid HTTP (${systemCodeOf(error)}).`;
  const body = JSON.stringify(errorBody({ code: 'BAD_REQUEST', message }));
  const head = `HTTP/1.1 400 Bad Request\r\ncontent-type: application/json\r\ncontent-length: ${body.length}`;
  socket.end(`${head}\r\nconnection: close\r\n\r\n${body}`, () => socket.destroy());
}
