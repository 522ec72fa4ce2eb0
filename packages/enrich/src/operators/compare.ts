import { type Comparison, NO_USAGE, readField } from '@sheaf/contract';
import { brokenInput, failedOutcome } from '../rows.ts';
import type { RowInput, StepOutcome } from '../types.ts';

const ORDERS = {
  gt: (sign: number) => sign > 0,
  gte: (sign: number) => sign >= 0,
  lt: (sign: number) => sign < 0,
  lte: (sign: number) => sign <= 0,
};

function signOf(held: unknown, value: unknown): number | undefined {
  if (typeof held === 'number' && typeof value === 'number') return held - value;
  if (typeof held === 'string' && typeof value === 'string') return Number(held > value) - Number(held < value);
  return undefined;
}

/** Nothing if the two are not of types that the operator compares. */
function passes(held: unknown, { op, value }: Comparison): boolean | undefined {
  if (op === 'exists') return (held !== null) === (value ?? true);
  if (held === null) return false;
  if (op === 'eq' || op === 'ne' || op === 'in') {
    const alike = [value].flat().filter((one) => typeof one === typeof held);
    return alike.length ? alike.includes(held) === (op !== 'ne') : undefined;
  }
  if (op === 'contains' && Array.isArray(held)) return held.includes(value);
  if (op === 'contains' || op === 'startsWith') {
    if (typeof held !== 'string' || typeof value !== 'string') return undefined;
    return op === 'contains' ? held.includes(value) : held.startsWith(value);
  }
  const sign = signOf(held, value);
  return sign === undefined ? undefined : ORDERS[op](sign);
}

/** A plain filter. As in SQL, null passes no comparison; only `exists` tests for it. */
export function compare(where: Comparison, row: RowInput): StepOutcome {
  const broken = where.op !== 'exists' && brokenInput(row, [where.column]);
  if (broken) return broken;
  const value = passes(readField(row.values, where.column), where);
  if (value !== undefined) return { value, usage: NO_USAGE };
  return failedOutcome('WRONG_TYPE', `In this row, ${where.column} is not of the type that it is compared with.`);
}
