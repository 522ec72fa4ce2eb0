import { nearestName, pointerKeys, SheafError } from '@sheaf/contract';
import { Ajv, type ErrorObject } from 'ajv';
import type { Static, TSchema } from 'typebox';

// Ajv keeps each schema that it compiles, so only constants may be given to it.
const ajv = new Ajv({ strict: false, verbose: true, validateSchema: false, meta: false, validateFormats: false });

const QUOTED_LENGTH = 80;
export const quote = (text: unknown) => JSON.stringify(String(text).slice(0, QUOTED_LENGTH));

function explain({ keyword, params, parentSchema, instancePath, message }: ErrorObject): string {
  const place = pointerKeys(instancePath).join('.') || 'The arguments';
  if (keyword === 'required') return `${place}: ${quote(params.missingProperty)} is required.`;
  if (keyword === 'enum') return `${place}: must be one of ${String(params.allowedValues)}.`;
  if (keyword !== 'additionalProperties') return `${place}: ${message}.`;
  const key = String(params.additionalProperty);
  const nearest = nearestName(key, Object.keys(parentSchema?.properties ?? {}));
  return `${place}: unknown key ${quote(key)}. The nearest valid key is ${quote(nearest)}.`;
}

/** `value` with the type of `schema`, or else the error that `refuse` makes of its first fault. */
export function checked<Schema extends TSchema>(
  schema: Schema,
  value: unknown,
  refuse = (fault: string) => new SheafError('BAD_REQUEST', fault),
): Static<Schema> {
  const validate = ajv.compile<Static<Schema>>(schema);
  if (validate(value)) return value;
  throw refuse(validate.errors?.[0] ? explain(validate.errors[0]) : 'It is not valid.');
}
