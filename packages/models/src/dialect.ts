import type { ModelRequest } from '@sheaf/contract';
import type { ChatBody, Fault } from './endpoint.ts';

/** The parts of the protocol in which servers differ. */
export interface Dialect {
  json: 'json_schema' | 'json_object' | 'plain';
  tokenLimit: 'max_completion_tokens' | 'max_tokens';
}

const NEWEST: Dialect = { json: 'json_schema', tokenLimit: 'max_completion_tokens' };
/** Callers choose model names, so the memory needs a bound; no server has this many in use. */
const REMEMBERED_MODELS = 500;
/** Some servers answer an unknown parameter with 500 or 501 instead of a 4xx. */
const REJECTIONS = new Set([400, 415, 422, 500, 501]);
const ABOUT_JSON = /response.?format|schema|json.?(object|mode)|structured.?output|guided|grammar/i;
const ABOUT_FEATURE =
  /support|unknown|unrecogni[sz]ed|not (permitted|allowed|available|implemented)|must be|unavailable/i;
const ABOUT_THIS_SCHEMA = /invalid (json )?schema|in context=|keyword|too (many|large|complex|deep)/i;

export class DialectMemory {
  readonly #byModel = new Map<string, Dialect>();

  of(model: string): Dialect {
    return this.#byModel.get(model) ?? NEWEST;
  }

  learn(model: string, lesson: Partial<Dialect>): void {
    const dialect = { ...this.of(model), ...lesson };
    if (this.#byModel.size >= REMEMBERED_MODELS && !this.#byModel.has(model)) this.#byModel.clear();
    this.#byModel.set(model, dialect);
  }
}

function responseFormat({ json }: ModelRequest, dialect: Dialect): ChatBody['response_format'] {
  if (!json || dialect.json === 'plain') return undefined;
  if (!json.schema || dialect.json === 'json_object') return { type: 'json_object' };
  return { type: 'json_schema', json_schema: { name: 'extraction', schema: json.schema, strict: json.strict } };
}

export const bodyOf = (model: string, request: ModelRequest, dialect: Dialect): ChatBody => ({
  model,
  messages: request.messages,
  temperature: request.temperature,
  response_format: responseFormat(request, dialect),
  [dialect.tokenLimit]: request.maxOutputTokens,
});

/** What to say differently after `fault`, and whether that holds for every request to this model. */
export function stepDown(body: ChatBody, fault: Fault): { change: Partial<Dialect>; lasting: boolean } | undefined {
  const { status, message } = fault;
  if (status === undefined || !REJECTIONS.has(status)) return undefined;
  if (body.max_completion_tokens !== undefined && message.includes('max_completion_tokens')) {
    return { change: { tokenLimit: 'max_tokens' }, lasting: ABOUT_FEATURE.test(message) };
  }
  if (!body.response_format || !ABOUT_JSON.test(message)) return undefined;
  const json = body.response_format.type === 'json_schema' ? 'json_object' : 'plain';
  // One caller's odd schema must not turn structured outputs off for everyone.
  return { change: { json }, lasting: !ABOUT_THIS_SCHEMA.test(message) };
}
