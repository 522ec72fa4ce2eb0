/** Local models can take a minute over a long page. */
export const DEFAULT_MODEL_TIMEOUT_MS = 120_000;

/** English has about four bytes a token, and Chinese three. Erring high keeps a prompt within its limits. */
export const BYTES_PER_TOKEN = 3;
/** A chat template puts a few tokens round each message. */
const TOKENS_PER_MESSAGE = 4;

export interface ChatMessage {
  role: 'system' | 'user' | 'assistant';
  content: string;
}

export interface ModelRequest {
  messages: ChatMessage[];
  /** Asks for JSON. A schema given here is already fit for strict structured outputs if `strict` says so. */
  json?: { schema?: Record<string, unknown>; strict: boolean };
  temperature?: number;
  maxOutputTokens?: number;
  timeoutMs?: number;
}

export interface ModelUsage {
  modelCalls: number;
  inputTokens: number;
  cachedTokens: number;
  outputTokens: number;
  cost: number;
}

export type ModelReply = { usage: ModelUsage } & (
  | { ok: true; text: string; truncated: boolean }
  | {
      ok: false;
      code: 'MODEL_TIMEOUT' | 'MODEL_REFUSED' | 'MODEL_UNAVAILABLE';
      message: string;
      /** The prompt did not fit. `contextTokens` is the window, if the server named it. */
      overflow?: { contextTokens?: number };
      /** The call was not made, since the tenant's budget is spent. */
      isUnpaid?: true;
    }
);

/** What extraction needs of a language model. A model's faults come back as replies, not as exceptions. */
export interface Model {
  /** As the caller knows it. */
  name: string;
  /** The same for the same model on the same server. */
  id: string;
  /** The most that one call may hold, prompt and reply together, if that is known. */
  contextTokens?: number;
  complete(request: ModelRequest): Promise<ModelReply>;
}

export interface EmbeddingRequest {
  texts: string[];
  dimensions?: number;
  timeoutMs?: number;
}

export type ModelFailure = Extract<ModelReply, { ok: false }>;

/** `isAboutInput` says that the server refused what was sent, so that other texts might pass. */
export type EmbeddingReply =
  { ok: true; vectors: number[][]; usage: ModelUsage } | (ModelFailure & { isAboutInput?: boolean });

/** A model that turns texts into vectors: one for each, in order, all of one length. */
export interface Embedder {
  name: string;
  /** The most that one call may hold, if that is known. */
  callTokens?: number;
  embed(request: EmbeddingRequest): Promise<EmbeddingReply>;
}

export const NO_USAGE: ModelUsage = { modelCalls: 0, inputTokens: 0, cachedTokens: 0, outputTokens: 0, cost: 0 };

/** Far finer than any price, and coarse enough to hide binary fractions. */
const COST_DIGITS = 12;

export const addUsage = (one: ModelUsage, other: ModelUsage): ModelUsage => ({
  modelCalls: one.modelCalls + other.modelCalls,
  inputTokens: one.inputTokens + other.inputTokens,
  cachedTokens: one.cachedTokens + other.cachedTokens,
  outputTokens: one.outputTokens + other.outputTokens,
  cost: Number((one.cost + other.cost).toFixed(COST_DIGITS)),
});

/** A high guess at a prompt's tokens, since each model has its own tokenizer. */
export function estimateTokens({ messages, json }: ModelRequest): number {
  const texts = [...messages.map(({ content }) => content), JSON.stringify(json?.schema) ?? ''];
  return texts.reduce(
    (sum, text) => sum + Math.ceil(Buffer.byteLength(text) / BYTES_PER_TOKEN) + TOKENS_PER_MESSAGE,
    0,
  );
}

export interface RateLimits {
  rpm?: number;
  tpm?: number;
}

/** The limits of each model, shared by every worker. */
export interface RateLimiter {
  /** Counts a call and gives 0; or counts nothing and gives the least time to wait before asking again. */
  take(scope: string, callId: string, tokens: number, limits: RateLimits): Promise<number>;
  /** Replaces a call's estimate with its true count. */
  settle(scope: string, callId: string, tokens: number): Promise<void>;
  pause(scope: string, milliseconds: number): Promise<void>;
}
