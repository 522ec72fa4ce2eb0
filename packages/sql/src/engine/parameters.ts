import {
  BIGINT,
  BOOLEAN,
  DATE,
  DOUBLE,
  type DuckDBPreparedStatement,
  type DuckDBType,
  type DuckDBValue,
  dateValue,
  LIST,
  listValue,
  TIMESTAMPTZ,
  timestampTZValue,
  VARCHAR,
} from '@duckdb/node-api';
import { type QueryParameter, type ScalarParameterType, SheafError } from '@sheaf/contract';

/** What a caller sent, and what a saved query says of it. */
export interface Arguments {
  params?: unknown[] | Record<string, unknown>;
  parameters?: Record<string, QueryParameter>;
}

export type Bindings = Map<string, { value: DuckDBValue; type?: DuckDBType }>;

const DAY_MS = 86_400_000;
const TIMESTAMP = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.(\d{1,9}))?(Z|[+-]\d\d:\d\d)?)?$/;

function readDate(value: unknown): DuckDBValue | undefined {
  const ms = typeof value === 'string' ? Date.parse(value) : Number.NaN;
  return !Number.isNaN(ms) && new Date(ms).toISOString().slice(0, 10) === value ? dateValue(ms / DAY_MS) : undefined;
}

function readTimestamp(value: unknown): DuckDBValue | undefined {
  const [, day, time = '00:00', fraction = '', zone = 'Z'] = (typeof value === 'string' && TIMESTAMP.exec(value)) || [];
  const ms = Date.parse(`${day}T${time}${zone}`);
  if (!readDate(day) || Number.isNaN(ms)) return undefined;
  return timestampTZValue(BigInt(ms) * 1000n + BigInt(fraction.padEnd(6, '0').slice(0, 6)));
}

function readInteger(value: unknown): DuckDBValue | undefined {
  if (!Number.isSafeInteger(value) && !(typeof value === 'string' && /^-?\d{1,19}$/.test(value))) return undefined;
  const integer = BigInt(String(value));
  return BigInt.asIntN(64, integer) === integer ? integer : undefined;
}

const KINDS: Record<
  ScalarParameterType,
  { type: DuckDBType; wanted: string; read(value: unknown): DuckDBValue | undefined }
> = {
  string: { type: VARCHAR, wanted: 'a string', read: (value) => (typeof value === 'string' ? value : undefined) },
  integer: { type: BIGINT, wanted: 'an integer', read: readInteger },
  number: { type: DOUBLE, wanted: 'a number', read: (value) => (typeof value === 'number' ? value : undefined) },
  boolean: { type: BOOLEAN, wanted: 'a boolean', read: (value) => (typeof value === 'boolean' ? value : undefined) },
  date: { type: DATE, wanted: 'a date such as "2025-01-31"', read: readDate },
  timestamp: { type: TIMESTAMPTZ, wanted: 'a timestamp such as "2025-01-31T09:30:00Z"', read: readTimestamp },
};

const refusal = (message: string) => new SheafError('BAD_REQUEST', message);

function declaredBinding(name: string, given: unknown, { type: kind, list }: QueryParameter) {
  const { type, wanted, read } = KINDS[kind];
  const one = (item: unknown): DuckDBValue => {
    const value = item === null ? null : read(item);
    if (value === undefined) throw refusal(`${list ? 'Each item of ' : ''}$${name} must be ${wanted}.`);
    return value;
  };
  if (!list) return { value: one(given), type };
  if (given !== null && !Array.isArray(given)) throw refusal(`$${name} must be a list.`);
  return { value: given && listValue(given.map(one)), type: LIST(type) };
}

function inferredBinding(name: string, given: unknown) {
  if (given === null || typeof given === 'string' || typeof given === 'boolean') return { value: given };
  if (typeof given === 'number') return Number.isSafeInteger(given) ? { value: given } : { value: given, type: DOUBLE };
  if (!Array.isArray(given)) return { value: JSON.stringify(given) };
  const items = given.filter((item) => item !== null);
  const type = (['string', 'boolean', 'integer', 'number'] as const).find((kind) =>
    items.every((item) => (kind === 'integer' ? Number.isSafeInteger(item) : KINDS[kind].read(item) !== undefined)),
  );
  if (!type) throw refusal(`$${name} must be a list of strings, of numbers or of booleans. Send others as JSON text.`);
  return declaredBinding(name, given, { type, list: true });
}

/** DuckDB takes no heed of a parameter's case. */
function byFoldedName<Value>(entries: [string, Value][]): Map<string, Value> {
  const map = new Map(entries.map(([name, value]) => [name.toLowerCase(), value]));
  if (map.size < entries.length) throw refusal('Two parameters differ only by case. Rename one.');
  return map;
}

function refuseUnused(names: Iterable<string>, used: string[]): void {
  const unused = [...names].find((name) => !used.includes(name));
  if (unused === undefined) return;
  const has = used.length ? used.map((name) => `$${name}`).join(', ') : 'none';
  throw refusal(`The query has no parameter $${unused.slice(0, 100)}. It has ${has}.`);
}

/** A value for each parameter that the statement uses. */
export function resolveBindings(used: string[], { params = [], parameters = {} }: Arguments): Bindings {
  const given = byFoldedName(
    Array.isArray(params) ? params.map((value, index) => [String(index + 1), value]) : Object.entries(params),
  );
  const declared = byFoldedName(Object.entries(parameters));
  refuseUnused(given.keys(), used);
  return new Map(
    used.map((name) => {
      const parameter = declared.get(name);
      const value = given.has(name) ? given.get(name) : parameter?.default;
      if (value === undefined) throw refusal(`$${name} has no value. Give it one in params.`);
      return [name, parameter ? declaredBinding(name, value, parameter) : inferredBinding(name, value)];
    }),
  );
}

/** Holds a saved query's declarations to its SQL and their defaults to their types. */
export function checkDeclarations(used: string[], parameters: Record<string, QueryParameter> = {}): void {
  const declared = byFoldedName(Object.entries(parameters));
  const missing = used.find((name) => !declared.has(name));
  if (missing) throw refusal(`The SQL uses $${missing}. Declare it in parameters, with its type.`);
  refuseUnused(declared.keys(), used);
  for (const [name, parameter] of declared) declaredBinding(name, parameter.default ?? null, parameter);
}

export function bind(prepared: DuckDBPreparedStatement, bindings: Bindings): void {
  for (let index = 1; index <= prepared.parameterCount; index++) {
    const binding = bindings.get(prepared.parameterName(index).toLowerCase());
    if (binding) prepared.bindValue(index, binding.value, binding.type);
  }
}
