import { isRecord, type ModelRequest, readField } from '@sheaf/contract';
import { parseAnswer, withoutReasoning } from '@sheaf/extract/model';
import type { Reading } from './inquire.ts';
import type { FieldReader } from './prompt.ts';

/** Enough to recognise a wrong answer by. */
const QUOTED_LENGTH = 100;

/** Structured outputs need an object at the root. */
export const underKey = (key: string, schema: object): ModelRequest['json'] => ({
  schema: { type: 'object', properties: { [key]: schema }, required: [key], additionalProperties: false },
  strict: true,
});

/** The value under `key`, or the whole reply of a model that left the object out. */
export function answerUnder(key: string, reply: string): unknown {
  const parsed = parseAnswer(reply);
  if (parsed === undefined) return withoutReasoning(reply).trim();
  return isRecord(parsed) && Object.hasOwn(parsed, key) ? parsed[key] : parsed;
}

export const misfit = (answer: unknown, expected: string): Reading => ({
  error: {
    code: 'SCHEMA_MISMATCH',
    message: `The model answered ${JSON.stringify(answer).slice(0, QUOTED_LENGTH)}, which is not ${expected}.`,
  },
  repair: `That is not ${expected}. Reply with the JSON object alone.`,
});

/** An example's input is the template's fields, or the text of its one field. */
export const exampleReader =
  (input: string | Record<string, unknown>): FieldReader =>
  (field) =>
    typeof input === 'string' ? input : readField(input, field);
