import { type EnrichedRow, type EnrichStep, NO_USAGE, readField, splitField } from '@sheaf/contract';
import type { RowInput, StepOutcome } from './types.ts';

export const failedOutcome = (code: string, message: string, usage = NO_USAGE): StepOutcome => ({
  value: null,
  error: { code, message },
  usage,
});

const isBlank = (value: unknown) => value === null || (typeof value === 'string' && !value.trim());

/** The failure of a step that reads what an earlier step failed to make. A default counts as made. */
export function brokenInput({ values, errors = {} }: RowInput, fields: string[]): StepOutcome | undefined {
  const column = fields
    .map((field) => splitField(field, (name) => Object.hasOwn(values, name))[0])
    .find((name) => Object.hasOwn(errors, name) && readField(values, name) === null);
  return column === undefined ? undefined : failedOutcome('INPUT_FAILED', `The step that makes ${column} failed.`);
}

/** Why a model is not worth asking about these fields, if it is not. */
export function unusableInput(row: RowInput, fields: string[]): StepOutcome | undefined {
  const isEmpty = fields.every((field) => isBlank(readField(row.values, field)));
  const empty = isEmpty ? failedOutcome('EMPTY_INPUT', `The row has nothing in ${fields.join(', ')}.`) : undefined;
  return brokenInput(row, fields) ?? empty;
}

/** The text of a field, or the failure of the step that needs it. */
export function textIn(row: RowInput, field = ''): string | StepOutcome {
  const value = readField(row.values, field);
  const wrongType = () => failedOutcome('WRONG_TYPE', `In this row, ${field} is not text.`);
  return unusableInput(row, [field]) ?? (typeof value === 'string' ? value : wrongType());
}

function without<Value>(byColumn: Record<string, Value> = {}, name: string): [string, Value][] {
  return Object.entries(byColumn).filter(([column]) => column !== name);
}

/** The row with a step's column added. With no outcome the column is null, as it is for a row that was dropped. */
export function recordOutcome(row: EnrichedRow, step: EnrichStep, outcome?: StepOutcome): EnrichedRow {
  const value = (outcome?.error ? step.default : outcome?.value) ?? null;
  const errors = without(row.errors, step.as);
  const evidence = without(row.evidence, step.as);
  if (outcome?.error) errors.push([step.as, outcome.error]);
  if (outcome?.evidence) evidence.push([step.as, outcome.evidence]);
  return {
    index: row.index,
    values: { ...row.values, [step.as]: value },
    ...(errors.length > 0 && { errors: Object.fromEntries(errors) }),
    ...(evidence.length > 0 && { evidence: Object.fromEntries(evidence) }),
    kept: row.kept && (step.type !== 'filter' || value === true),
  };
}
