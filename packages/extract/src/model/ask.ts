import type { Extraction, Model, ModelRequest, ModelUsage } from '@sheaf/contract';

export type ModelError = NonNullable<Extraction['error']>;

export interface Overflow {
  contextTokens?: number;
}

export type Outcome = { answer: string } | { error: ModelError; overflow?: Overflow };

/** What to tell the model, if another try could mend this answer. */
export type Check = (answer: string) => Promise<string | undefined>;

/** The first answer and one repair. A model that fails twice seldom does better a third time. */
const ROUNDS = 2;
/** No tokenizer averages near this many characters a token; four is usual. */
const MOST_CHARACTERS_PER_TOKEN = 12;
/** Servers that cut prompts keep at least this many tokens, so a smaller count is no sign of it. */
const SMALLEST_WINDOW = 1000;

const CUT_OFF: ModelError = {
  code: 'INVALID_JSON',
  message:
    "The model's reply was cut off at its token limit. Raise it (maxOutputTokens, or on the server), or ask for less.",
};
const PROMPT_CUT: ModelError = {
  code: 'MODEL_UNAVAILABLE',
  message: 'By its token count, the model server read only part of the prompt.',
};

/** Some servers drop what does not fit their context window and say nothing. Only their token count tells. */
function wasPromptCut({ messages }: ModelRequest, { inputTokens }: ModelUsage): boolean {
  const text = messages.map(({ content }) => content.replace(/[\s|=-]+/g, ' ')).join('');
  return inputTokens >= SMALLEST_WINDOW && text.length > inputTokens * MOST_CHARACTERS_PER_TOKEN;
}

/** One question, with its repair round. The last answer is given even if the check still objects. */
export async function ask(model: Model, first: ModelRequest, check?: Check): Promise<Outcome> {
  let request = first;
  for (let round = 1; ; round++) {
    const reply = await model.complete(request);
    if (!reply.ok) return { error: { code: reply.code, message: reply.message }, overflow: reply.overflow };
    if (wasPromptCut(request, reply.usage))
      return { error: PROMPT_CUT, overflow: { contextTokens: reply.usage.inputTokens } };
    if (reply.truncated) return { error: CUT_OFF };
    const repair = round < ROUNDS && (await check?.(reply.text));
    if (!repair) return { answer: reply.text };
    const said = { role: 'assistant', content: reply.text || '(nothing)' } as const;
    request = { ...request, messages: [...request.messages, said, { role: 'user', content: repair }] };
  }
}
