import { createHash } from 'node:crypto';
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
  const body = () =>
    reply.status ? { error: { message: reply.error ?? 'Scripted error' } } : completion(request, reply);
  response.writeHead(reply.status ?? 200, { 'content-type': 'application/json', ...reply.headers });
  response.end(reply.rawBody ?? JSON.stringify(body()));
}

/** Counts of a text's words, hashed into buckets, so that texts which share words lie close. */
export function wordVector(text: string, dimensions = 32): number[] {
  const vector = new Array(dimensions).fill(0);
  for (const word of text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['']) {
    vector[createHash('sha256').update(word).digest().readUInt32BE() % dimensions]++;
  }
  return vector;
}

export interface EmbeddingBody {
  model: string;
  input: string[];
  dimensions?: number;
}

/** Gives the vectors, or any other reply. */
type EmbeddingScript = (body: EmbeddingBody) => unknown[] | DetailedReply;

const byWords: EmbeddingScript = ({ input, dimensions }) => input.map((text) => wordVector(text, dimensions));

function embeddingReply(body: EmbeddingBody, script: EmbeddingScript): DetailedReply {
  const made = script(body);
  if (!Array.isArray(made)) return made;
  // The protocol promises an index, not an order.
  const data = made.map((embedding, index) => ({ object: 'embedding', index, embedding })).reverse();
  const usage = { prompt_tokens: countTokens(body.input.join('')) };
  return { rawBody: JSON.stringify({ object: 'list', model: body.model, data, usage }) };
}

/**
 * A loopback server that speaks OpenAI's `/chat/completions` and `/embeddings`, and answers from a script.
 * With `rateLimit`, it answers 429 to a call past that many in any window, which is a minute unless given.
 */
export async function startModelServer({ rateLimit }: { rateLimit?: { calls: number; windowMs?: number } } = {}) {
  const embeddingRequests: EmbeddingBody[] = [];
  let embeddingScript = byWords;
  const refusedAt: number[] = [];
  const admittedAt: number[] = [];

  /** Counts a call and gives 0, or gives the time until there is room for it. */
  function waitForRoom(): number {
    if (!rateLimit) return 0;
    const now = Date.now();
    const waitMs = Math.max(0, (admittedAt.at(-rateLimit.calls) ?? -Infinity) + (rateLimit.windowMs ?? 60_000) - now);
    (waitMs ? refusedAt : admittedAt).push(now);
    return waitMs;
  }

  const requests: ReceivedRequest[] = [];
  let replies: ScriptedReply[] = [];

  const server = createServer(async (incoming, response) => {
    const body = await json(incoming).catch(() => undefined);
    const isEmbedding = incoming.url === '/v1/embeddings';
    if (!body || !(isEmbedding || incoming.url === '/v1/chat/completions')) return void response.writeHead(404).end();
    const request = { path: incoming.url, headers: incoming.headers, body } as ReceivedRequest;
    const waitMs = waitForRoom();
    if (waitMs) return send(response, request, { status: 429, headers: { 'retry-after-ms': String(waitMs) } });
    if (isEmbedding) {
      embeddingRequests.push(body as EmbeddingBody);
      return send(response, request, embeddingReply(body as EmbeddingBody, embeddingScript));
    }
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
    embeddingRequests,
    /** Sets how texts are embedded, by default with `wordVector`, and empties `embeddingRequests`. */
    scriptEmbeddings(script = byWords) {
      embeddingScript = script;
      embeddingRequests.length = 0;
    },
    /** When the rate limit let each call in, and when it answered 429. */
    admittedAt,
    refusedAt,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}
