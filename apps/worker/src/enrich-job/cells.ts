import { createHash } from 'node:crypto';
import { type EnrichedRow, type EnrichStep, fieldsOfTemplate, NO_USAGE, readField, sideOf } from '@sheaf/contract';
import { type RowInput, recordOutcome, type StepOutcome } from '@sheaf/enrich';

/** What a step made of a row, as it is saved. */
export interface Cell extends Pick<StepOutcome, 'value' | 'error' | 'evidence'> {
  /** A digest of what the step read. */
  basis: string;
  /** How many retries went before. */
  round: number;
}

const DIGEST_LENGTH = 22;

function fieldsReadBy(step: EnrichStep): (string | undefined)[] {
  if (step.type === 'map') return fieldsOfTemplate(step.template);
  if (step.type === 'filter') return [step.where?.column, step.input, ...fieldsOfTemplate(step.predicate ?? '')];
  if (step.type !== 'join') return [step.input];
  const named = fieldsOfTemplate(step.predicate).map(sideOf);
  return [step.shortlist?.left, ...named.map((one) => (one?.side === 'left' ? one.field : undefined))];
}

export function basisOf(step: EnrichStep, { values, errors = {} }: RowInput): string {
  const read = fieldsReadBy(step).flatMap((field) => {
    if (field === undefined) return [];
    const value = readField(values, field);
    // A null that stands for a failure is not the null that a model answered.
    return [[value, value === null && Object.hasOwn(errors, field.split('.')[0] ?? field)]];
  });
  return createHash('sha256').update(JSON.stringify(read)).digest('base64url').slice(0, DIGEST_LENGTH);
}

/** A cell is made again only if what it read has changed, or if it failed before the latest retry. */
export const holds = (cell: Cell | undefined, basis: string, round: number): cell is Cell =>
  cell?.basis === basis && (!cell.error || cell.round === round);

export const cellOf = ({ value, error, evidence }: StepOutcome, basis: string, round: number): Cell => ({
  value,
  error,
  evidence,
  basis,
  round,
});

export const outcomeOf = (cell: Cell): StepOutcome => ({ ...cell, usage: NO_USAGE });

/** A default stands in for a failure, not for a question that the budget left unasked. */
export function withCell(row: EnrichedRow, step: EnrichStep, cell: Cell | undefined): EnrichedRow {
  const given = cell?.error?.code === 'BUDGET_EXCEEDED' ? { ...step, default: undefined } : step;
  return recordOutcome(row, given, row.kept && cell ? outcomeOf(cell) : undefined);
}
