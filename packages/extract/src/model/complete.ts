// This entry runs in the main thread. It imports types only, so that it loads no validator and no DOM.
import type { Extraction, Model, ModelRequest, ModelUsage } from '@sheaf/contract';
import type { Draft, ExtractionResult, Review, Verdict } from '../types.ts';

export type { Draft, ExtractionResult, Review, Verdict };

type ExtractionError = NonNullable<Extraction['error']>;

/** The first answer and one repair. A model that fails twice seldom does better a third time. */
const ROUNDS = 2;
/** No tokenizer averages near this many characters a token; four is usual. */
const MOST_CHARACTERS_PER_TOKEN = 12;
/** Servers that cut prompts keep at least this many tokens, so a smaller count is no sign of it. */
const SMALLEST_WINDOW = 1000;

const CUT_OFF: ExtractionError = {
  code: 'INVALID_JSON',
  message: "The model's reply was cut off at its token limit. Raise maxOutputTokens, or ask for less.",
};

function addUsage(total: ModelUsage, more: ModelUsage): void {
  total.modelCalls += more.modelCalls;
  total.inputTokens += more.inputTokens;
  total.cachedTokens += more.cachedTokens;
  total.outputTokens += more.outputTokens;
  total.cost += more.cost;
}

/** Some servers drop what does not fit their context window and say nothing. Only their token count tells. */
function wasPromptCut({ messages }: ModelRequest, { inputTokens }: ModelUsage): boolean {
  const text = messages.map(({ content }) => content.replace(/[\s|=-]+/g, ' ')).join('');
  return inputTokens >= SMALLEST_WINDOW && text.length > inputTokens * MOST_CHARACTERS_PER_TOKEN;
}

const withWarning = ({ json, extraction }: ExtractionResult, message: string): ExtractionResult => ({
  json,
  extraction: { ...extraction, warnings: [...extraction.warnings, { path: '', message }] },
});

const failed = ({ extraction }: ExtractionResult, error: ExtractionError): ExtractionResult => ({
  json: null,
  extraction: { ...extraction, ok: false, error },
});

/** Asks the model for what the draft lacks. `review` runs `reviewAnswer` where a deadline can end it. */
export async function completeWithModel(
  draft: Draft,
  { model, review }: { model: Model; review: (review: Review) => Promise<Verdict> },
): Promise<ExtractionResult> {
  if (!draft.question) return draft.result;
  let { request } = draft.question;
  let { result } = draft;
  let isPageCut = false;
  const usage = { ...result.extraction.usage };

  for (let round = 0; round < ROUNDS; round++) {
    const reply = await model.complete(request);
    addUsage(usage, reply.usage);
    if (!reply.ok || reply.truncated) {
      result = failed(result, reply.ok ? CUT_OFF : { code: reply.code, message: reply.message });
      break;
    }
    isPageCut ||= wasPromptCut(request, reply.usage);
    const verdict = await review({ ...draft.question.brief, answer: reply.text });
    result = verdict.result;
    if (!verdict.repair) break;
    const said = { role: 'assistant', content: reply.text || '(nothing)' } as const;
    request = { ...request, messages: [...request.messages, said, { role: 'user', content: verdict.repair }] };
  }

  const { error } = result.extraction;
  if (error && draft.result.extraction.ok) {
    result = withWarning(draft.result, `Only the selectors' values are given. ${error.message}`);
  }
  if (isPageCut) {
    const cure = 'Narrow the page with includeTags, or give the model a larger context window.';
    result = withWarning(result, `By its token count, the model server read only part of the page. ${cure}`);
  }
  return { json: result.json, extraction: { ...result.extraction, usage } };
}
