import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

export interface ReceivedRequest {
  path: string;
  headers: IncomingHttpHeaders;
  body: {
    model: string;
    messages: { role: string; content: string }[];
    response_format?: { type: string; json_schema?: { strict: boolean; schema: Record<string, unknown> } };
    [parameter: string]: unknown;
  };
}

interface DetailedReply {
  content?: string | null;
  refusal?: string;
  finishReason?: string;
  usage?: object;
  /** An error status, answered with `error` as its message. */
  status?: number;
  error?: string;
  headers?: Record<string, string>;
  /** Sent in place of the protocol's body. */
  rawBody?: string;
  delayMs?: number;
  /** `reset` drops the connection; `hang` never answers. */
  fault?: 'reset' | 'hang';
}

type Reply = string | DetailedReply;
export type ScriptedReply = Reply | ((request: ReceivedRequest) => Reply | Promise<Reply>);

const countTokens = (text: string) => Math.ceil(text.length / 4);

function completion({ body }: ReceivedRequest, { content = null, refusal, finishReason, usage }: DetailedReply) {
  return {
    id: 'chatcmpl-scripted',
    object: 'chat.completion',
    model: body.model,
    choices: [{ index: 0, message: { role: 'assistant', content, refusal }, finish_reason: finishReason ?? 'stop' }],
    usage: usage ?? {
      prompt_tokens: countTokens(body.messages.map((message) => message.content).join('')),
      completion_tokens: countTokens(content ?? ''),
    },
  };
}

async function send(response: ServerResponse, request: ReceivedRequest, reply: DetailedReply) {
  if (reply.delayMs) await sleep(reply.delayMs);
  if (reply.fault === 'reset') response.destroy();
  if (reply.fault) return;
  const body = reply.status ? { error: { message: reply.error ?? 'Scripted error' } } : completion(request, reply);
  response.writeHead(reply.status ?? 200, { 'content-type': 'application/json', ...reply.headers });
  response.end(reply.rawBody ?? JSON.stringify(body));
}

/** A loopback server that speaks OpenAI's `/chat/completions` and answers from a script. */
export async function startModelServer() {
  const requests: ReceivedRequest[] = [];
  let replies: ScriptedReply[] = [];

  const server = createServer(async (incoming, response) => {
    const body = await json(incoming).catch(() => undefined);
    if (!body || incoming.url !== '/v1/chat/completions') return void response.writeHead(404).end();
    const request = { path: incoming.url, headers: incoming.headers, body } as ReceivedRequest;
    requests.push(request);
    const next = (replies.length > 1 ? replies.shift() : replies[0]) ?? { status: 400, error: 'Nothing is scripted' };
    const reply = typeof next === 'function' ? await next(request) : next;
    await send(response, request, typeof reply === 'string' ? { content: reply } : reply);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as { port: number };

  return {
    baseUrl: `http://127.0.0.1:${port}/v1`,
    requests,
    /** Sets the replies, in order, and empties `requests`. The last reply repeats. */
    script(...next: ScriptedReply[]) {
      replies = next;
      requests.length = 0;
    },
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}
