import { type EnrichStepOf, labelsOf } from '@sheaf/contract';
import type { Panel } from '@sheaf/extract/model';
import { answerUnder, exampleReader, misfit, underKey } from '../asking/answers.ts';
import { inquire, type Reading } from '../asking/inquire.ts';
import { textIn } from '../rows.ts';
import type { RowInput, StepOutcome } from '../types.ts';

const NONE_FITS = { code: 'NOT_ENOUGH_INFORMATION', message: 'The model found that none of the labels fits.' } as const;

const fold = (name: string) => name.normalize().trim().toLowerCase();

/** The label that was meant. Only case and outer spaces may differ, and only if that leaves no doubt. */
function labelFor(answer: unknown, names: string[]): string | undefined {
  if (typeof answer === 'object') return undefined;
  const said = String(answer);
  if (names.includes(said)) return said;
  const [only, second] = names.filter((name) => fold(name) === fold(said));
  return second === undefined ? only : undefined;
}

function readOne(answer: unknown, names: string[]): Reading {
  if (answer === null) return { error: NONE_FITS };
  const value = labelFor(answer, names);
  return value === undefined ? misfit(answer, 'one of the labels') : { value };
}

function readMany(answer: unknown, names: string[]): Reading {
  const chosen = new Set([answer].flat().map((one) => labelFor(one, names)));
  return chosen.has(undefined) ? misfit(answer, 'a list of the labels') : { value: names.filter((n) => chosen.has(n)) };
}

export async function classify(step: EnrichStepOf<'classify'>, row: RowInput, panel: Panel): Promise<StepOutcome> {
  const text = textIn(row, step.input);
  if (typeof text !== 'string') return text;
  const labels = labelsOf(step);
  const names = labels.map(({ name }) => name);
  const label = { type: 'string', enum: names };
  const key = step.multiple ? 'labels' : 'label';
  return inquire(panel, step, {
    rules: [
      step.multiple
        ? 'You classify a text. List every one of these labels that applies, which may be none:'
        : 'You classify a text. Choose the one of these labels that fits best, or null if none fits:',
      ...labels.map(({ name, description }) => `- ${JSON.stringify(name)}${description ? `: ${description}` : ''}`),
      step.prompt,
    ],
    template: '{{text}}',
    read: () => text,
    examples: (step.examples ?? []).map(({ input, output }) => ({
      read: exampleReader(input),
      reply: JSON.stringify({ [key]: output }),
    })),
    // A model that cannot say "none" guesses.
    json: underKey(key, step.multiple ? { type: 'array', items: label } : { anyOf: [label, { type: 'null' }] }),
    judge: (reply) => (step.multiple ? readMany : readOne)(answerUnder(key, reply), names),
  });
}
