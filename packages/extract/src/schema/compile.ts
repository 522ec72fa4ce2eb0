import { createHash } from 'node:crypto';
import { LIMITS, type Problem, pointerStep, SheafError } from '@sheaf/contract';
import type { ErrorObject, ValidateFunction } from 'ajv';
import { LRUCache } from 'lru-cache';
import { type Shape, shapeOf } from './shape.ts';
import type { Schema } from './subschemas.ts';
import { compileValidator, invalidSchema } from './validator.ts';

export interface Violation extends Problem {
  /** A lack of data, in a field or in a list, is told from data that is wrong. */
  kind: 'missing' | 'tooFew' | 'wrong';
}

export interface CompiledSchema {
  hash: string;
  shape: Shape;
  violations(value: unknown): Violation[];
}

/** Compiled code is some 50 times its schema's size, so these bounds keep a thread's cache near 50 MB at worst. */
const cache = new LRUCache<string, CompiledSchema>({ max: 200, maxSize: 4 * LIMITS.schemaBytes });

/** A failed union is reported by each branch and by itself. These reports add nothing to the branches' own. */
const isEcho = ({ keyword, params }: ErrorObject) =>
  keyword === 'anyOf' || keyword === 'not' || keyword === 'if' || (keyword === 'type' && params.type === 'null');

function toViolation({ keyword, instancePath, params, message = 'is not valid' }: ErrorObject): Violation {
  if (keyword === 'required') {
    const path = instancePath + pointerStep(params.missingProperty);
    return { path, message: 'is required, and was not found on the page', kind: 'missing' };
  }
  if (keyword === 'additionalProperties') {
    const path = instancePath + pointerStep(params.additionalProperty);
    return { path, message: 'is not a field of the schema', kind: 'wrong' };
  }
  const allowed = keyword === 'enum' ? `: ${JSON.stringify(params.allowedValues)}` : '';
  return { path: instancePath, message: message + allowed, kind: keyword === 'minItems' ? 'tooFew' : 'wrong' };
}

function violationsOf(validate: ValidateFunction, value: unknown): Violation[] {
  try {
    if (validate(value)) return [];
  } catch (error) {
    throw error instanceof RangeError ? invalidSchema([], 'a $ref leads back to itself') : error;
  }
  const errors = validate.errors ?? [];
  validate.errors = null;
  const telling = errors.filter((error) => !isEcho(error));
  return (telling.length ? telling : errors).map(toViolation);
}

/** With no schema, anything is valid. */
export function compileSchema(schema: Schema = {}): CompiledSchema {
  const text = JSON.stringify(schema);
  const size = Buffer.byteLength(text);
  if (size > LIMITS.schemaBytes) {
    throw new SheafError('INVALID_SCHEMA', `The schema is ${size} bytes, over the limit of ${LIMITS.schemaBytes}.`);
  }
  const hash = createHash('sha256').update(text).digest('hex');
  const known = cache.get(hash);
  if (known) return known;
  const own = structuredClone(schema);
  const validate = compileValidator(own);
  const compiled: CompiledSchema = { hash, shape: shapeOf(own), violations: (value) => violationsOf(validate, value) };
  cache.set(hash, compiled, { size });
  return compiled;
}
