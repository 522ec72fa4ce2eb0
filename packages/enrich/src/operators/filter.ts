import { type EnrichStepOf, fieldsOfTemplate, readField } from '@sheaf/contract';
import type { Panel } from '@sheaf/extract/model';
import { exampleReader } from '../asking/answers.ts';
import { inquire } from '../asking/inquire.ts';
import { yesOrNo } from '../asking/verdict.ts';
import { unusableInput } from '../rows.ts';
import type { RowInput, StepOutcome } from '../types.ts';

export async function filterByModel(step: EnrichStepOf<'filter'>, row: RowInput, panel: Panel): Promise<StepOutcome> {
  const { predicate = '', input, examples = [] } = step;
  const template = input === undefined ? predicate : `{{text}}\n\nAbout that text: ${predicate}`;
  const unusable = unusableInput(row, input === undefined ? fieldsOfTemplate(predicate) : [input]);
  if (unusable) return unusable;
  const shown = examples.map((example) => ({
    read: (field: string) => exampleReader(example.input)(input ?? field),
    output: example.output,
  }));
  const read = (field: string) => readField(row.values, input ?? field);
  return inquire(panel, step, yesOrNo(template, read, shown));
}
