import { addUsage, type EnrichStepOf, fieldsOfTemplate, NO_USAGE, readField, sideOf } from '@sheaf/contract';
import type { Panel } from '@sheaf/extract/model';
import { inquire } from '../asking/inquire.ts';
import type { FieldReader } from '../asking/prompt.ts';
import { yesOrNo } from '../asking/verdict.ts';
import { failedOutcome, unusableInput } from '../rows.ts';
import type { RowInput, StepOutcome } from '../types.ts';

type Join = EnrichStepOf<'join'>;
type Pair = Record<'left' | 'right', Record<string, unknown>>;

const readerOf =
  (pair: Pair): FieldReader =>
  (field) => {
    const named = sideOf(field);
    return named ? readField(pair[named.side], named.field) : null;
  };

/** Whether a row matches the right row of this index: true or false. A right row with nothing to judge is no match. */
export async function judgePair(step: Join, left: RowInput, rightIndex: number, panel: Panel): Promise<StepOutcome> {
  const right = step.right[rightIndex] ?? {};
  const named = fieldsOfTemplate(step.predicate).flatMap((field) => sideOf(field) ?? []);
  const fieldsOf = (side: string) => named.filter((one) => one.side === side).map(({ field }) => field);
  const unusable = unusableInput(left, fieldsOf('left'));
  if (unusable) return unusable;
  if (unusableInput({ values: right }, fieldsOf('right'))) return { value: false, usage: NO_USAGE };
  const examples = (step.examples ?? []).map(({ input, output }) => ({ read: readerOf(input), output }));
  return inquire(panel, step, yesOrNo(step.predicate, readerOf({ left: left.values, right }), examples));
}

/** A row's column, from the verdicts on its candidates. One failed pair fails the row: its list might lack a match. */
export function joinMatches(step: Join, verdicts: { index: number; outcome: StepOutcome }[]): StepOutcome {
  const usage = verdicts.reduce((sum, { outcome }) => addUsage(sum, outcome.usage), NO_USAGE);
  const error = verdicts.find(({ outcome }) => outcome.error)?.outcome.error;
  if (error) return failedOutcome(error.code, error.message, usage);
  const matches = verdicts.filter(({ outcome }) => outcome.value === true).map(({ index }) => index);
  return { value: matches.sort((a, b) => a - b).map((index) => ({ index, row: step.right[index] })), usage };
}
