import { unexpectedAnswer } from './errors.ts';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Reads one item of a stream or a message. */
export function parseItem<Item>(text: string, isItem: (value: unknown) => value is Item, noun: string): Item {
  let cause: unknown;
  try {
    const value: unknown = JSON.parse(text);
    if (isItem(value)) return value;
  } catch (error) {
    cause = error;
  }
  throw unexpectedAnswer(`What came is not ${noun}.`, { cause });
}
