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
  | { ok: false; code: 'MODEL_TIMEOUT' | 'MODEL_REFUSED' | 'MODEL_UNAVAILABLE'; message: string }
);

/** What extraction needs of a language model. A model's faults come back as replies, not as exceptions. */
export interface Model {
  complete(request: ModelRequest): Promise<ModelReply>;
}
