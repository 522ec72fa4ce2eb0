import { isRecord, type ModelReply, type ModelUsage } from '@sheaf/contract';
import type { Fault } from './endpoint.ts';

type FailureCode = Extract<ModelReply, { ok: false }>['code'];

const TOO_LONG = /context.{0,12}(length|window|size)|prompt is too long|too many (input )?tokens/i;

const fieldsOf = (value: unknown) => (isRecord(value) ? value : {});
const countOf = (value: unknown) => (typeof value === 'number' && value > 0 ? Math.round(value) : 0);

function usageOf(reported: unknown, modelCalls: number): ModelUsage {
  const usage = fieldsOf(reported);
  return {
    modelCalls,
    inputTokens: countOf(usage.prompt_tokens),
    cachedTokens: countOf(fieldsOf(usage.prompt_tokens_details).cached_tokens),
    outputTokens: countOf(usage.completion_tokens),
    cost: 0,
  };
}

export const failure = (code: FailureCode, message: string, usage = usageOf({}, 0)): ModelReply => ({
  ok: false,
  code,
  message,
  usage,
});

export function replyToFault({ status, message }: Fault): ModelReply {
  if (status === undefined) {
    return failure('MODEL_UNAVAILABLE', `The call to the model server failed (${message}). Check OPENAI_BASE_URL.`);
  }
  const cause =
    status === 413 || TOO_LONG.test(message)
      ? "The page does not fit the model's context window. Narrow it with includeTags or use a larger model. "
      : '';
  return failure('MODEL_UNAVAILABLE', `${cause}The model server answered: ${message}`);
}

/** Some servers send the content as a list of parts. */
function textOf(content: unknown): string {
  const parts = Array.isArray(content) ? content.map((part) => fieldsOf(part).text) : [content];
  return parts.filter((part) => typeof part === 'string').join('');
}

/** Reads a 200 answer, trusting nothing about its shape. */
export function replyToAnswer(answer: unknown): ModelReply {
  const { choices, usage: reported } = fieldsOf(answer);
  const { message, finish_reason: finish } = fieldsOf(Array.isArray(choices) ? choices[0] : undefined);
  if (!isRecord(message)) {
    return failure('MODEL_UNAVAILABLE', "The model server's answer is not a chat completion. Check OPENAI_BASE_URL.");
  }
  const usage = usageOf(reported, 1);
  const refusal = textOf(message.refusal);
  if (refusal) return failure('MODEL_REFUSED', `The model refused: ${refusal}`, usage);
  if (finish === 'content_filter') return failure('MODEL_REFUSED', 'A content filter stopped the reply.', usage);
  return { ok: true, text: textOf(message.content), truncated: finish === 'length', usage };
}
