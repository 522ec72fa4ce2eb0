import { type ErrorDetail, isRecord, nearestName, pointerKeys, SheafError } from '@sheaf/contract';
import type { ErrorObject } from 'ajv';

const QUOTED_LENGTH = 80;
const quote = (text: unknown) => JSON.stringify(String(text).slice(0, QUOTED_LENGTH));

const typeOf = (value: unknown) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

const branchesOf = (union: ErrorObject) => (Array.isArray(union.schema) ? union.schema.filter(isRecord) : []);

/** The constant `type` by which an object in a union is known. */
function tagOf({ properties }: Record<string, unknown>): unknown {
  return isRecord(properties) && isRecord(properties.type) ? properties.type.const : undefined;
}

const isWithin = (error: ErrorObject, path: string) =>
  error.instancePath === path || error.instancePath.startsWith(`${path}/`);

/** Whether `schema` is `part` or holds it. Ajv's paths restart at each `$ref`, so branches are told apart by identity. */
const holds = (schema: unknown, part: unknown): boolean =>
  schema === part ||
  (typeof schema === 'object' && schema !== null && Object.values(schema).some((v) => holds(v, part)));

/** A failed union reports a fault for every branch. Only that of the branch which the caller meant is of use. */
function tellingError(errors: ErrorObject[]): ErrorObject | undefined {
  const last = errors.at(-1);
  if (last?.keyword !== 'anyOf') return last;
  const { data } = last;
  const branches = branchesOf(last);
  const meant = branches.find(
    (branch) => branch.type === typeOf(data) && (!isRecord(data) || [undefined, data.type].includes(tagOf(branch))),
  );
  if (!meant) return last;
  const fromOtherBranch = (error: ErrorObject) =>
    error.instancePath.split('/').length <= last.instancePath.split('/').length + 1 &&
    branches.some((branch) => branch !== meant && holds(branch, error.parentSchema)) &&
    !holds(meant, error.parentSchema);
  const own = errors.slice(0, -1).filter((error) => isWithin(error, last.instancePath) && !fromOtherBranch(error));
  const needsOptions = typeof data === 'string' && branches.some((branch) => tagOf(branch) === data);
  return needsOptions ? last : (tellingError(own) ?? last);
}

function notOneOf(given: unknown, allowed: unknown[]): string {
  const names = allowed.map(String);
  if (typeof given !== 'string') return `must be one of ${names.join(', ')}`;
  return `${quote(given)} is not one of ${names.join(', ')}. Did you mean ${quote(nearestName(given, names))}?`;
}

function describeUnion(error: ErrorObject): string {
  const branches = branchesOf(error);
  const tags: unknown[] = branches.map(tagOf).filter(Boolean);
  if (tags.includes(error.data)) return `${quote(error.data)} needs options. Write {"type": ${quote(error.data)}, …}`;
  if (tags.length && isRecord(error.data)) return `its type ${notOneOf(error.data.type, tags)}`;
  return `must be ${[...new Set(branches.map((branch) => branch.type))].join(' or ')}, not ${typeOf(error.data)}`;
}

function describe(error: ErrorObject): Omit<ErrorDetail, 'path'> {
  const { keyword, params, parentSchema, data } = error;
  if (keyword === 'additionalProperties') {
    const key = String(params.additionalProperty);
    const nearest = nearestName(key, Object.keys(parentSchema?.properties ?? {}));
    const message = `unknown key ${quote(key)}.${nearest ? ` The nearest valid key is ${quote(nearest)}.` : ''}`;
    return { code: 'unrecognized_keys', message, keys: [key.slice(0, QUOTED_LENGTH)] };
  }
  if (keyword === 'required') return { code: 'invalid_type', message: `${quote(params.missingProperty)} is required` };
  if (keyword === 'type') return { code: 'invalid_type', message: `must be ${params.type}, not ${typeOf(data)}` };
  if (keyword === 'enum') return { code: 'invalid_enum_value', message: notOneOf(data, params.allowedValues) };
  if (keyword === 'const') return { code: 'invalid_literal', message: `must be ${quote(params.allowedValue)}` };
  if (keyword === 'anyOf') return { code: 'invalid_union', message: describeUnion(error) };
  if (keyword === 'pattern') return { code: 'invalid_string', message: `is not valid. ${parentSchema?.description}` };
  const received = typeof data === 'number' ? `, not ${data}` : '';
  const code = keyword.startsWith('max') ? 'too_big' : keyword.startsWith('min') ? 'too_small' : 'custom';
  return { code, message: `${error.message}${received}` };
}

/** Turns ajv's report into one sentence that says where the fault is and what was expected. */
export function explainInvalid(errors: ErrorObject[], part: string): SheafError {
  const error = tellingError(errors);
  if (!error) return new SheafError('BAD_REQUEST', `The ${part} is not valid.`);
  const path = pointerKeys(error.instancePath).map((key) => (/^\d+$/.test(key) ? Number(key) : key));
  const place = path.map((key, at) => (typeof key === 'number' ? `[${key}]` : at ? `.${key}` : key)).join('');
  const detail = describe(error);
  const message = `${place || `Request ${part}`}: ${detail.message}${/[.?]$/.test(detail.message) ? '' : '.'}`;
  return new SheafError('BAD_REQUEST', message, { details: [{ ...detail, path }] });
}
