import { SheafError } from '../errors.ts';
import { isRecord } from '../json.ts';
import { nearestName } from '../nearest.ts';
import type { Column } from '../schemas/enrich.ts';
import { jsonTypeOf } from './columns.ts';
import { splitField } from './fields.ts';

type Schema = Column['schema'];
export type Place = (string | number)[];

/** Enough to recognise a table by. */
const NAMES_IN_MESSAGE = 20;

export function planError(path: Place, message: string): SheafError {
  const where = path.map((key, at) => (typeof key === 'number' ? `[${key}]` : at ? `.${key}` : key)).join('');
  return new SheafError('BAD_REQUEST', `${where}: ${message}`, { details: [{ code: 'invalid_plan', path, message }] });
}

/** The JSON types, other than null, that a schema allows. None if it does not say. */
export function typesOf(schema: unknown): string[] {
  if (!isRecord(schema)) return [];
  const { type, enum: choices, properties } = schema;
  const branches = schema.anyOf ?? schema.oneOf;
  let types: unknown[] = properties ? ['object'] : [];
  if (type) types = [type].flat();
  else if (Array.isArray(choices)) types = choices.map(jsonTypeOf);
  else if (Array.isArray(branches)) {
    const each = branches.filter((branch) => !isRecord(branch) || branch.type !== 'null').map(typesOf);
    types = each.every((one) => one.length) ? each.flat() : [];
  }
  return [...new Set(types.map(String))].filter((name) => name !== 'null');
}

const asNumber = (type: string) => (type === 'integer' ? 'number' : type);

/** Whether some value of the schema could be of this type. All numbers count as one type. */
export function mayBe(schema: unknown, type: string): boolean {
  const types = typesOf(schema);
  return !types.length || types.map(asNumber).includes(asNumber(type));
}

function unknownName(kind: string, name: string, known: string[]): string {
  if (!known.length) return `there is no ${kind} ${JSON.stringify(name)}, nor any other.`;
  const list = known.slice(0, NAMES_IN_MESSAGE).join(', ') + (known.length > NAMES_IN_MESSAGE ? ', …' : '');
  const nearest = JSON.stringify(nearestName(name, known));
  return `there is no ${kind} ${JSON.stringify(name)}. Did you mean ${nearest}? The ${kind}s are ${list}.`;
}

function childSchema(schema: Schema, key: string, path: Place): Schema {
  const { properties, items, additionalProperties } = schema;
  if (/^\d+$/.test(key) && typesOf(schema).includes('array')) return isRecord(items) ? items : {};
  if (!mayBe(schema, 'object')) {
    throw planError(path, `a value of type ${typesOf(schema).join(' or ')} has no field ${JSON.stringify(key)}.`);
  }
  if (!isRecord(properties)) return {};
  const child = Object.hasOwn(properties, key) ? properties[key] : undefined;
  const isOpen = additionalProperties || schema.patternProperties || schema.allOf || schema.$ref;
  if (child === undefined && !isOpen) throw planError(path, unknownName('field', key, Object.keys(properties)));
  return isRecord(child) ? child : {};
}

/** The columns that a step can read. */
export class Scope {
  readonly #byName: Map<string, Column>;

  constructor(columns: Column[]) {
    this.#byName = new Map(columns.map((column) => [column.name, column]));
  }

  get columns(): Column[] {
    return [...this.#byName.values()];
  }

  has(name: string): boolean {
    return this.#byName.has(name);
  }

  add(column: Column): void {
    this.#byName.set(column.name, column);
  }

  columnOf(field: string): string {
    return splitField(field, (name) => this.has(name))[0];
  }

  schemaOf(field: string, path: Place): Schema {
    const [name, ...keys] = splitField(field, (one) => this.has(one));
    const column = this.#byName.get(name);
    if (!column) throw planError(path, unknownName('column', name, [...this.#byName.keys()]));
    return keys.reduce((schema, key) => childSchema(schema, key, path), column.schema);
  }

  /** The schema of a field that must be of this type. */
  expect(field: string, type: string, path: Place): Schema {
    const schema = this.schemaOf(field, path);
    if (mayBe(schema, type)) return schema;
    const actual = typesOf(schema).join(' or ');
    throw planError(path, `${JSON.stringify(field)} is of type ${actual}, and this step needs ${type}.`);
  }
}
