import { type Model, type ModelUsage, NO_USAGE, type ProseFormat } from '@sheaf/contract';
import type { Quotation, QuoteReview } from '../types.ts';
import type { ModelError } from './ask.ts';
import { consult, type Inquiry, type Panel } from './consult.ts';
import type { Framing } from './framing.ts';
import { askInParts, type Gathered } from './parts.ts';
import { NO_ANSWER, overNotes, wordingOf } from './prose-framing.ts';
import { withoutReasoning } from './reasoning.ts';

export interface Prose {
  /** Missing when the models failed, and empty when the page has nothing to say. */
  text?: string;
  warnings: string[];
  usage: ModelUsage;
}

interface Means extends Panel {
  /** Runs `reviewQuotes` where a deadline can end it. */
  reviewQuotes(review: QuoteReview): Promise<Quotation | undefined>;
}

type Method = Pick<Inquiry<Quotation>, 'gather' | 'judge'>;

const unusable = (message: string): { error: ModelError } => ({ error: { code: 'MODEL_UNAVAILABLE', message } });
const isNoAnswer = (text: string) => text.replace(/^\W+/, '').startsWith(NO_ANSWER);

/** Answers for each part, then for those answers together, until one is left. */
async function condense(model: Model, framing: Framing, text: string, isNotes = false): Promise<Gathered> {
  const gathered = await askInParts(model, isNotes ? overNotes(framing) : framing, text);
  if ('error' in gathered) return gathered;
  const replies = gathered.answers.map((answer) => withoutReasoning(answer).trim());
  if (replies.includes('')) return unusable("The model's reply was empty.");
  const answers = replies.filter((reply) => !isNoAnswer(reply));
  if (answers.length <= 1) return { answers };
  const notes = answers.join('\n\n');
  // Notes that halve each time come to an end, at no more than twice the cost.
  if (isNotes && notes.length > text.length / 2)
    return unusable("The model's notes on this long page are too long to combine.");
  return condense(model, framing, notes, true);
}

const inOwnWords = (framing: Framing, markdown: string): Method => ({
  gather: (model) => condense(model, framing, markdown),
  judge: async ([text = '']) => ({ value: { text, leftOut: 0 } }),
});

function inQuotes(framing: Framing, markdown: string, { reviewQuotes }: Means): Method {
  const check = async (answer: string) =>
    (await reviewQuotes({ markdown: '', answers: [answer] })) ? undefined : 'Reply with {"quotes": ["…"]} alone.';
  return {
    gather: (model) => askInParts(model, framing, markdown, check),
    async judge(answers) {
      const value = await reviewQuotes({ markdown, answers });
      if (!value) return unusable("The model's reply was not a list of quotes.");
      return value.leftOut && !value.text ? unusable('Nothing that the model quoted is on the page.') : { value };
    },
  };
}

/** Makes the `summary`, `question`, `query` or `highlights` format of a page. */
export async function writeProse(
  format: ProseFormat,
  { markdown, sourceUrl }: { markdown: string; sourceUrl: string },
  means: Means,
): Promise<Prose> {
  const subject = `The ${format.type} format`;
  if (!markdown.trim()) return { text: '', warnings: [`${subject} is empty: the page has no text.`], usage: NO_USAGE };
  const framing = { ...wordingOf(format), sourceUrl, timeoutMs: format.modelTimeout };
  const method = framing.json ? inQuotes(framing, markdown, means) : inOwnWords(framing, markdown);
  const { value, error, usage, notes: warnings } = await consult(means, { framing, markdown, ...method });
  if (error) warnings.push(`${subject} is missing. ${error.message}`);
  if (value?.text === '') warnings.push(`${subject} is empty: the model found nothing for it on the page.`);
  if (value?.leftOut)
    warnings.push(`${subject} leaves out ${value.leftOut} of the model's quotes, as not on the page.`);
  return { text: value?.text, warnings, usage };
}
