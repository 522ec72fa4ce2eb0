import { isRecord, type Problem, pointerKeys } from '@sheaf/contract';
import type { Shape } from '../schema/shape.ts';
import { childOf, isEmpty } from '../values.ts';

function prune(value: unknown, faults: string[][]): unknown {
  if (!faults.length) return value;
  // Rows from two sources cannot be paired safely, so a list with a fault is asked for again as a whole.
  if (!isRecord(value) || faults.some((keys) => !keys.length)) return undefined;
  const entries = Object.entries(value).map(([name, child]) => {
    const inside = faults.filter(([key]) => key === name).map((keys) => keys.slice(1));
    return [name, prune(child, inside)];
  });
  return Object.fromEntries(entries.filter(([, child]) => child !== undefined));
}

/** The part of `value` that validation had nothing against. */
export const withoutFaults = (value: unknown, errors: Problem[]): unknown =>
  prune(
    value,
    errors.map(({ path }) => pointerKeys(path)),
  );

/** Whether `value` leaves nothing for a model to find. */
export function isComplete(shape: Shape, value: unknown): boolean {
  if (isEmpty(value)) return false;
  const object = isRecord(value) ? shape.objectWith(Object.keys(value)) : undefined;
  return !object || object.names.every((name) => isComplete(object.property(name), childOf(value, name)));
}
