import { isRecord, LIMITS, messageOf, systemCodeOf } from '@sheaf/contract';
import type { ChatCompletionCreateParamsNonStreaming } from 'openai/resources/chat/completions';
import type { EmbeddingCreateParams } from 'openai/resources/embeddings';

export type ChatBody = ChatCompletionCreateParamsNonStreaming;

/** A failed call. `status` is missing when no answer arrived. The message holds no secret. */
export interface Fault {
  status?: number;
  message: string;
  headers?: Headers;
}

export type Outcome = { answer: unknown } | { fault: Fault };

export interface Server {
  baseUrl: string | undefined;
  apiKey: string | undefined;
  /** Where an operator sets the two, for messages. */
  addressSetting: string;
  keySetting: string;
}

export interface Endpoint {
  addressSetting: string;
  chat(body: ChatBody, signal: AbortSignal): Promise<Outcome>;
  embed(body: EmbeddingCreateParams, signal: AbortSignal): Promise<Outcome>;
}

const OPENAI_URL = 'https://api.openai.com/v1';
/** Enough for any server's explanation, but not for a proxy's whole error page. */
const MESSAGE_LENGTH = 500;

/** A shorter key is a local server's stand-in, such as `x`, and may be part of any word. */
const REAL_KEY_LENGTH = 8;

const withoutKey = (message: string, key: string) =>
  key.length >= REAL_KEY_LENGTH
    ? message.replaceAll(key, '[key]')
    : message.replace(/[^\s"'`.,:;=()]+/g, (word) => (word === key ? '[key]' : word));

function networkCause(error: unknown): string {
  const deeper = error instanceof Error ? error.cause : undefined;
  // The client's and fetch's own messages may quote the address or a header, so only a code is passed on.
  return systemCodeOf(error) ?? (deeper ? networkCause(deeper) : 'no readable answer');
}

/** One OpenAI-compatible server. The `openai` package is loaded here, on first need. */
export async function openEndpoint({ apiKey, baseUrl, addressSetting, keySetting }: Server): Promise<Endpoint> {
  const [{ OpenAI, APIError }, { Agent }] = await Promise.all([import('openai'), import('undici')]);
  // Node's fetch would give a slow model up after five minutes, whatever the timeout. Its types are an older undici's.
  const fetchOptions: object = { dispatcher: new Agent({ headersTimeout: 0, bodyTimeout: 0 }) };

  class Client extends OpenAI {
    constructor() {
      // Each option that is left out would be read from the environment.
      super({
        apiKey: apiKey || 'unused',
        baseURL: baseUrl || OPENAI_URL,
        adminAPIKey: null,
        organization: null,
        project: null,
        webhookSecret: null,
        logLevel: 'off',
        maxRetries: 0,
        timeout: LIMITS.timeoutMs,
        fetchOptions,
      });
      // No option turns OPENAI_CUSTOM_HEADERS off. A null header is not sent.
      this._options.defaultHeaders = apiKey ? {} : { authorization: null };
    }

    // The client drops a JSON body that has no `error`, and many servers explain in `message`, `detail` or a list.
    protected override makeStatusError(status: number, body: object, text: string | undefined, headers: Headers) {
      const first: unknown = Array.isArray(body) ? body[0] : body;
      const isWrapped = isRecord(first) && isRecord(first.error);
      return super.makeStatusError(status, isWrapped ? first : { error: first }, text, headers);
    }
  }
  const client = new Client();

  function faultOf(error: unknown): Fault {
    if (!(error instanceof APIError) || error.status === undefined) return { message: networkCause(error) };
    const { status, headers } = error;
    // Servers quote a refused key back, whole or in part.
    if (status === 401) return { status, message: `401 The key was refused. Check ${keySetting}.` };
    const message = apiKey ? withoutKey(messageOf(error), apiKey) : messageOf(error);
    return { status, headers, message: message.slice(0, MESSAGE_LENGTH) };
  }

  async function outcomeOf(send: () => Promise<unknown>): Promise<Outcome> {
    try {
      return { answer: await send() };
    } catch (error) {
      return { fault: faultOf(error) };
    }
  }

  return {
    addressSetting,
    chat: (body, signal) => outcomeOf(() => client.chat.completions.create(body, { signal })),
    embed: (body, signal) => outcomeOf(() => client.embeddings.create(body, { signal })),
  };
}
