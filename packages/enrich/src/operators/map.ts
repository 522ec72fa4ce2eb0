import { type EnrichStepOf, fieldsOfTemplate, readField } from '@sheaf/contract';
import type { Verdict } from '@sheaf/extract';
import { type Panel, withoutReasoning } from '@sheaf/extract/model';
import { exampleReader } from '../asking/answers.ts';
import { inquire, type Reading } from '../asking/inquire.ts';
import { unusableInput } from '../rows.ts';
import type { RowInput, StepOutcome, ThreadWork } from '../types.ts';

const RULE = 'Do the task, and reply with its result alone.';
/** A map's answer is the model's own, so there is no text to ground it in. */
const UNGROUNDED = {
  context: { markdown: '', sourceUrl: '', fetchedAt: '', language: undefined, hasModel: true },
  settled: { value: undefined, evidence: {}, warnings: [] },
};

function readText(reply: string): Reading {
  const value = withoutReasoning(reply).trim();
  return value ? { value } : { error: { code: 'MODEL_UNAVAILABLE', message: "The model's reply was empty." } };
}

function readVerdict({ result: { json, extraction }, repair }: Verdict): Reading {
  const { error, errors } = extraction;
  if (!error) return { value: json };
  if (error.code !== 'NOT_ENOUGH_INFORMATION') return { error, repair };
  const lacking = errors[0]?.path;
  return { error: { ...error, message: `The model gave no value${lacking ? ` for ${lacking}` : ''}.` }, repair };
}

export async function map(
  step: EnrichStepOf<'map'>,
  row: RowInput,
  panel: Panel,
  threads: ThreadWork,
): Promise<StepOutcome> {
  const { template, schema, examples = [] } = step;
  const unusable = unusableInput(row, fieldsOfTemplate(template));
  if (unusable) return unusable;
  const form = schema && (await threads.answerForm(schema));
  const replyOf = (output: unknown) =>
    form ? JSON.stringify(form.wrapper ? { [form.wrapper]: output } : output) : String(output);
  return inquire(panel, step, {
    rules: [RULE, form && !form.json.schema ? 'Reply with one JSON object.' : undefined],
    template,
    read: (field) => readField(row.values, field),
    examples: examples.map(({ input, output }) => ({ read: exampleReader(input), reply: replyOf(output) })),
    json: form?.json,
    criteria: schema,
    judge: async (reply) =>
      schema ? readVerdict(await threads.reviewAnswer({ ...UNGROUNDED, schema, answers: [reply] })) : readText(reply),
  });
}
