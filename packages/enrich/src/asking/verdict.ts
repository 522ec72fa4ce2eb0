import { answerUnder, misfit, underKey } from './answers.ts';
import type { Question, Reading } from './inquire.ts';
import type { FieldReader } from './prompt.ts';

const KEY = 'answer';
const RULE =
  'You decide whether a statement holds, or whether the answer to a question is yes. Judge only by the data given: if it does not show that, answer false.';
const WORDS = new Map([
  ['true', true],
  ['yes', true],
  ['false', false],
  ['no', false],
]);

function judge(reply: string): Reading {
  const answer = answerUnder(KEY, reply);
  const value = typeof answer === 'string' ? WORDS.get(answer.toLowerCase().replace(/\.$/, '')) : answer;
  return typeof value === 'boolean' ? { value } : misfit(answer, 'true or false');
}

/** A question whose answer is true or false. */
export const yesOrNo = (
  template: string,
  read: FieldReader,
  examples: { read: FieldReader; output: unknown }[],
): Question => ({
  rules: [RULE],
  template,
  read,
  examples: examples.map((example) => ({ read: example.read, reply: JSON.stringify({ [KEY]: example.output }) })),
  json: underKey(KEY, { type: 'boolean' }),
  judge,
});
