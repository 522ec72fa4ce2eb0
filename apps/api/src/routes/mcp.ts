import { SheafError, systemCodeOf } from '@sheaf/contract';
import type { Send } from '@sheaf/mcp';
import { isOutage } from '@sheaf/store';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { RELAYED } from '../plugins/rate-limit.ts';

/** Who is calling, and by what address, so that links in answers work for them. */
const CALLER_HEADERS = ['authorization', 'host', 'x-forwarded-host', 'x-forwarded-proto'];
const PROTOCOL_HEADERS = ['accept', 'content-type', 'mcp-protocol-version'];

const pick = ({ headers }: FastifyRequest, names: string[]): Record<string, string> =>
  Object.fromEntries(names.flatMap((name) => (headers[name] === undefined ? [] : [[name, String(headers[name])]])));

function explainUnavailable(error: unknown): never {
  const isStopping = systemCodeOf(error) === 'FST_ERR_REOPENED_CLOSE_SERVER';
  if (!isStopping && !isOutage(error)) throw error;
  const cause = isStopping ? 'Sheaf is stopping' : 'Redis is unreachable or full';
  throw new SheafError('SERVICE_UNAVAILABLE', `${cause}. Try again shortly.`);
}

/** Tools call the API's own routes, so they pass the same checks and limits as any client. */
function sendAs(app: FastifyInstance, request: FastifyRequest): Send {
  const headers = { ...pick(request, CALLER_HEADERS), ...RELAYED, 'x-request-id': request.id };
  return async ({ method, path, body }) => {
    const typed = body ? { ...headers, 'content-type': 'application/json' } : headers;
    const answer = await app.inject({ method, url: path, headers: typed, body }).catch(explainUnavailable);
    return { status: answer.statusCode, contentType: String(answer.headers['content-type']), body: answer.rawPayload };
  };
}

export function mcpRoutes(app: FastifyInstance, { store }: ApiContext): void {
  // It speaks JSON-RPC, which the OpenAPI document does not describe.
  const schema = { hide: true };

  app.post('/mcp', { schema, config: { relays: true } }, async (request, reply) => {
    const closed = new Promise((resolve) => reply.raw.once('close', resolve));
    const { answerHttp } = await import('@sheaf/mcp');
    const shelf = {
      put: (text: string) => store.keptOutputs.put(request.tenant, text).catch(explainUnavailable),
      get: (id: string) => store.keptOutputs.get(request.tenant, id).catch(explainUnavailable),
    };
    const post = { headers: pick(request, PROTOCOL_HEADERS), body: request.body, closed };
    return answerHttp({ send: sendAs(app, request), shelf }, post);
  });

  // By a 405, a client learns that there is no stream to listen to and no session to end.
  app.route({
    method: ['GET', 'DELETE'],
    url: '/mcp',
    schema,
    handler: async (_request, reply) => {
      const error = { code: -32000, message: 'This is an MCP server with no sessions. Send it POST requests.' };
      return reply.code(405).header('allow', 'POST').send({ jsonrpc: '2.0', id: null, error });
    },
  });
}
