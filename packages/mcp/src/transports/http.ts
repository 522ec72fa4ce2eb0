import { WebStandardStreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js';
import { type Caller, createServer } from '../server.ts';

interface Post {
  headers: Record<string, string>;
  body: unknown;
  /** Settles when the answer has been sent, or its reader has gone. */
  closed: Promise<unknown>;
}

/** Answers one POST of streamable HTTP. Nothing outlives it, so any process can answer the next. */
export async function answerHttp(caller: Caller, { headers, body, closed }: Post): Promise<Response> {
  const server = createServer(caller);
  const transport = new WebStandardStreamableHTTPServerTransport({ sessionIdGenerator: undefined });
  await server.connect(transport);
  void closed.then(() => server.close());
  // The transport needs an address, and does nothing with it.
  const request = new Request('http://localhost/mcp', { method: 'POST', headers });
  return transport.handleRequest(request, { parsedBody: body });
}
