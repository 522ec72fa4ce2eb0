import { NAMED_SCHEMAS } from '@sheaf/contract';
import { Ajv, type ValidateFunction } from 'ajv';
import type { FastifySchemaCompiler } from 'fastify';
import { explainInvalid } from './explain.ts';

/** Bodies are taken as they are. The other parts of a request are text, so their numbers are converted. */
export function createValidatorCompiler(): FastifySchemaCompiler<object> {
  // Ajv's optimiser takes most of a compilation's time, and V8 does the same work.
  const code = { optimize: false };
  const shared = { strict: false, verbose: true, validateSchema: false, addUsedSchema: false, meta: false, code };
  const exact = new Ajv(shared).addSchema([...NAMED_SCHEMAS]);
  const converting = new Ajv({ ...shared, coerceTypes: true });
  return ({ schema, httpPart }) => {
    // Compiled on first use, which keeps the start quick.
    let validate: ValidateFunction | undefined;
    return (value: unknown) => {
      validate ??= (httpPart === 'body' ? exact : converting).compile(schema);
      return validate(value) ? true : { error: explainInvalid(validate.errors ?? [], httpPart ?? 'body') };
    };
  };
}
