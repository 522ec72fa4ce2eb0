import { LIMITS, messageOf, systemCodeOf } from '@sheaf/contract';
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

function networkCause(error: unknown): string {
  const deeper = error instanceof Error ? error.cause : undefined;
  // The client's and fetch's own messages may quote the address or a header, so only a code is passed on.
  return systemCodeOf(error) ?? (deeper ? networkCause(deeper) : 'no readable answer');
}

/** One OpenAI-compatible server. The `openai` package is loaded here, on first need. */
export async function openEndpoint({ apiKey, baseUrl, addressSetting, keySetting }: Server): Promise<Endpoint> {
  const { OpenAI, APIError } = await import('openai');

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
      });
      // No option turns OPENAI_CUSTOM_HEADERS off. A null header is not sent.
      this._options.defaultHeaders = apiKey ? {} : { authorization: null };
    }
  }
  const client = new Client();

  function faultOf(error: unknown): Fault {
    if (!(error instanceof APIError) || error.status === undefined) return { message: networkCause(error) };
    const { status, headers } = error;
    // Servers quote a refused key back, whole or in part.
    if (status === 401) return { status, message: `401 The key was refused. Check ${keySetting}.` };
    const message = apiKey ? messageOf(error).replaceAll(apiKey, '[key]') : messageOf(error);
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
