import { isRecord, type ModelFailure, type ModelReply, type ModelUsage, NO_USAGE, type Prices } from '@sheaf/contract';
import type { Fault } from './endpoint.ts';

const TOO_LONG =
  /context.{0,12}(length|window|size)|prompt is too long|too many (input )?tokens|maximum (number of tokens|model length|prompt length)|input (is )?too (long|large)/i;
const STATED_WINDOW =
  /(?:context|model|prompt) (?:length|window|size)(?: is| of)?(?: only)? \(?(\d{3,})|> (\d{3,}) maximum/i;
/** Prices are for this many tokens. */
const PRICED_TOKENS = 1_000_000;

export const fieldsOf = (value: unknown) => (isRecord(value) ? value : {});
const countOf = (value: unknown) => (typeof value === 'number' && value > 0 ? Math.round(value) : 0);

export function usageOf(reported: unknown): ModelUsage {
  const usage = fieldsOf(reported);
  return {
    modelCalls: 1,
    inputTokens: countOf(usage.prompt_tokens),
    cachedTokens: countOf(fieldsOf(usage.prompt_tokens_details).cached_tokens),
    outputTokens: countOf(usage.completion_tokens),
    cost: 0,
  };
}

export const failure = (code: ModelFailure['code'], message: string, usage = NO_USAGE): ModelFailure => ({
  ok: false,
  code,
  message,
  usage,
});

/** Whether the prompt was more than the model takes. A 429 may speak of tokens too, but it will pass. */
export const isOverflow = ({ status, message }: Fault): boolean =>
  status === 413 || (status !== 429 && TOO_LONG.test(message));

export function replyToFault(fault: Fault, addressSetting: string): ModelFailure {
  const { status, message } = fault;
  if (status === undefined) {
    return failure('MODEL_UNAVAILABLE', `The call to the model server failed (${message}). Check ${addressSetting}.`);
  }
  const reply = failure('MODEL_UNAVAILABLE', `The model server answered: ${message}`);
  if (!isOverflow(fault)) return reply;
  const [, named, compared] = STATED_WINDOW.exec(message) ?? [];
  return { ...reply, overflow: { contextTokens: Number(named ?? compared) || undefined } };
}

export function withCost<Reply extends { usage: ModelUsage }>(reply: Reply, prices: Prices | undefined): Reply {
  if (!prices) return reply;
  const { input, cachedInput = input, output } = prices;
  const { inputTokens, cachedTokens, outputTokens } = reply.usage;
  // The protocol counts cached tokens among the input tokens.
  const total = Math.max(0, inputTokens - cachedTokens) * input + cachedTokens * cachedInput + outputTokens * output;
  return { ...reply, usage: { ...reply.usage, cost: total / PRICED_TOKENS } };
}

/** Some servers send the content as a list of parts. */
function textOf(content: unknown): string {
  const parts = Array.isArray(content) ? content.map((part) => fieldsOf(part).text) : [content];
  return parts.filter((part) => typeof part === 'string').join('');
}

/** Reads a 200 answer, trusting nothing about its shape. */
export function replyToAnswer(answer: unknown, addressSetting: string): ModelReply {
  const { choices, usage: reported } = fieldsOf(answer);
  const { message, finish_reason: finish } = fieldsOf(Array.isArray(choices) ? choices[0] : undefined);
  if (!isRecord(message)) {
    return failure('MODEL_UNAVAILABLE', `The model server's answer is not a chat completion. Check ${addressSetting}.`);
  }
  const usage = usageOf(reported);
  const refusal = textOf(message.refusal);
  if (refusal) return failure('MODEL_REFUSED', `The model refused: ${refusal}`, usage);
  if (finish === 'content_filter') return failure('MODEL_REFUSED', 'A content filter stopped the reply.', usage);
  return { ok: true, text: textOf(message.content), truncated: finish === 'length', usage };
}
