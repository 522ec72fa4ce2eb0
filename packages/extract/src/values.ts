import { isRecord, pointerStep } from '@sheaf/contract';

/** An own property or item, so that a field named `constructor` is never inherited. */
export function childOf(parent: unknown, key: string): unknown {
  if (Array.isArray(parent)) return parent[Number(key)];
  return isRecord(parent) && Object.hasOwn(parent, key) ? parent[key] : undefined;
}

export const isEmpty = (value: unknown): boolean =>
  value === undefined || (typeof value === 'object' && value !== null && Object.keys(value).length === 0);

/** Every scalar in `value`, with its JSON pointer. */
export function* leaves(value: unknown, pointer = ''): Generator<[string, unknown]> {
  if (typeof value === 'object' && value !== null) {
    for (const [key, child] of Object.entries(value)) yield* leaves(child, pointer + pointerStep(key));
  } else if (value !== undefined) yield [pointer, value];
}

/** Enough of a text to recognise it in a message. */
const QUOTED_LENGTH = 80;

export const quoted = (text: string): string =>
  JSON.stringify(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text);
