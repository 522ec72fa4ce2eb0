import { messageOf, pointerKeys, pointerStep, SheafError } from '@sheaf/contract';
import { Ajv, MissingRefError, type Options, type ValidateFunction } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { childOf, quoted } from '../values.ts';
import { type Path, type Schema, subschemas } from './subschemas.ts';

type Draft = typeof Ajv | typeof Ajv2019 | typeof Ajv2020;

/** Patterns written for JavaScript, as Zod's are, may hold escapes such as `\_` that Unicode mode refuses. */
function toRegExp(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'u');
  } catch {
    return new RegExp(pattern);
  }
}

const OPTIONS: Options = {
  strict: false,
  strictNumbers: true,
  allErrors: true,
  ownProperties: true,
  logger: false,
  // In binary, 19.99 is not quite a multiple of 0.01.
  multipleOfPrecision: 6,
  code: { regExp: Object.assign(toRegExp, { code: 'toRegExp' }) },
};

export function invalidSchema(path: Path, reason: string): SheafError {
  const message = `The schema is invalid at #${path.map(pointerStep).join('')}: ${reason}.`;
  return new SheafError('INVALID_SCHEMA', message, {
    details: [{ code: 'invalid_schema', path: ['schema', ...path], message: reason }],
  });
}

function draftOf(schema: Schema): Draft {
  const { $schema } = schema;
  if ($schema === undefined) return [...subschemas(schema)].some(([{ items }]) => Array.isArray(items)) ? Ajv : Ajv2020;
  const name = String($schema);
  if (name.includes('2020-12')) return Ajv2020;
  if (name.includes('2019-09')) return Ajv2019;
  if (/draft-0[467]|json-schema\.org\/schema/.test(name)) return Ajv;
  throw invalidSchema(['$schema'], `${quoted(name)} is not a known draft; use draft 7 or 2020-12`);
}

/** A meta-schema is slow to compile, so each has one checker, which never keeps a caller's schema. */
const checkers = new Map<Draft, InstanceType<Draft>>();

function checkAgainstDraft(schema: Schema, Draft: Draft): void {
  const checker = checkers.get(Draft) ?? new Draft({ strict: false, logger: false });
  checkers.set(Draft, checker);
  const fault = checker.validateSchema(schema) ? undefined : checker.errors?.[0];
  if (!fault) return;
  const allowed = Array.isArray(fault.params.allowedValues) ? ` (${fault.params.allowedValues.join(', ')})` : '';
  throw invalidSchema(pointerKeys(fault.instancePath), `it ${fault.message}${allowed}`);
}

/** Faults that the meta-schemas let through. */
function checkKeywords(schema: Schema): void {
  for (const [part, path] of subschemas(schema)) {
    if (part.$async) throw invalidSchema([...path, '$async'], 'asynchronous schemas are not supported');
    if (childOf(part.properties, '__proto__') !== undefined) {
      throw invalidSchema([...path, 'properties', '__proto__'], 'a field of this name cannot be validated; rename it');
    }
    try {
      if (typeof part.pattern === 'string') toRegExp(part.pattern);
    } catch (error) {
      throw invalidSchema([...path, 'pattern'], messageOf(error));
    }
  }
}

function explain(error: unknown, schema: Schema): SheafError {
  if (error instanceof RangeError) return invalidSchema([], 'a $ref leads back to itself, or the schema is too deep');
  if (!(error instanceof MissingRefError)) return invalidSchema([], messageOf(error));
  const { missingRef } = error;
  const user = [...subschemas(schema)].find(
    ([{ $ref }]) => typeof $ref === 'string' && $ref !== '#' && missingRef.endsWith($ref),
  );
  const reason = `${quoted(missingRef)} is not in the schema. Remote references are never fetched; define it under $defs`;
  return invalidSchema(user ? [...user[1], '$ref'] : [], reason);
}

export function compileValidator(original: Schema): ValidateFunction {
  const Draft = draftOf(original);
  const { $schema: _, ...schema } = original;
  checkAgainstDraft(schema, Draft);
  checkKeywords(schema);
  try {
    // An instance of its own, so that two callers may use one `$id`, and eviction frees everything.
    const ajv = new Draft({ ...OPTIONS, meta: false, validateSchema: false });
    formats.default(ajv);
    // Draft 4's name for `$id`, which ajv would refuse.
    ajv.removeKeyword('id');
    const validate = ajv.compile(schema);
    // A reference loop only shows when the validator runs.
    validate({});
    return validate;
  } catch (error) {
    throw explain(error, schema);
  }
}
