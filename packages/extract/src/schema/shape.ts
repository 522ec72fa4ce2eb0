import { isRecord } from '@sheaf/contract';
import { childOf } from '../values.ts';
import { referenceResolver } from './references.ts';
import type { Schema } from './subschemas.ts';

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const branchesOf = (schema: Schema) => listOf(schema.anyOf ?? schema.oneOf);
const typeOf = (value: unknown) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

function declaredTypes(schema: Schema): string[] | undefined {
  if (schema.type === undefined) return undefined;
  return [schema.type, schema.nullable === true ? 'null' : []].flat().map(String);
}

function intersect(left: string[], right: string[]): string[] {
  const allows = (types: string[], type: string) =>
    types.includes(type) || (type === 'integer' && types.includes('number'));
  return [...new Set([...left, ...right])].filter((type) => allows(left, type) && allows(right, type));
}

/** Makes the shapes of one schema. Equal parts give the same shape, so recursion shows as identity. */
class Shapes {
  readonly #resolve: (from: Schema) => unknown;
  readonly #ids = new Map<Schema, number>();
  readonly #made = new Map<string, Shape>();

  constructor(root: Schema) {
    this.#resolve = referenceResolver(root);
  }

  /** The shape of values that fit all of `schemas`. Unions in `settled` have had their branch chosen. */
  of(schemas: unknown[], settled: Schema[] = []): Shape {
    const parts = new Set(schemas.filter(isRecord));
    for (const part of parts) {
      for (const next of [this.#resolve(part), ...listOf(part.allOf)]) if (isRecord(next)) parts.add(next);
    }
    const key = [[...parts], settled].map((group) => group.map((part) => this.#idOf(part))).join('|');
    const shape = this.#made.get(key) ?? new Shape(this, [...parts], settled);
    this.#made.set(key, shape);
    return shape;
  }

  #idOf(schema: Schema): number {
    const id = this.#ids.get(schema) ?? this.#ids.size;
    this.#ids.set(schema, id);
    return id;
  }
}

/** Independent unions multiply. No real field has this many alternatives. */
const MAX_ALTERNATIVES = 256;

/**
 * What a schema asks for at one place, with `$ref` and `allOf` followed. It guides reading and asking;
 * only the validator decides what is valid.
 */
export class Shape {
  readonly #shapes: Shapes;
  readonly #parts: Schema[];
  readonly #settled: Schema[];
  readonly #properties = new Map<string, Shape>();
  #alternatives: Shape[] | undefined;
  /** Undefined when any type will do. */
  readonly types: string[] | undefined;
  readonly choices: unknown[] | undefined;
  readonly names: string[];
  readonly required: Set<string>;

  constructor(shapes: Shapes, parts: Schema[], settled: Schema[]) {
    this.#shapes = shapes;
    this.#parts = parts;
    this.#settled = settled;
    const listed = parts.findLast((part) => 'const' in part || Array.isArray(part.enum));
    this.choices = listed && ('const' in listed ? [listed.const] : listOf(listed.enum));
    this.required = new Set(this.#all('required').flatMap(listOf).map(String));
    const declared = this.#all('properties').filter(isRecord).flatMap(Object.keys);
    this.names = [...new Set([...declared, ...this.required])];
    const typeLists = parts.map(declaredTypes).filter((types) => types !== undefined);
    this.types = typeLists.length ? typeLists.reduce(intersect) : this.#impliedTypes();
  }

  #impliedTypes(): string[] | undefined {
    if (this.choices) return [...new Set(this.choices.map(typeOf))];
    if (this.names.length) return ['object'];
    return this.keyword('items') || this.keyword('prefixItems') ? ['array'] : undefined;
  }

  #all(keyword: string): unknown[] {
    return this.#parts.map((part) => part[keyword]).filter((value) => value !== undefined);
  }

  keyword(name: string): unknown {
    return this.#parts.find((part) => part[name] !== undefined)?.[name];
  }

  /** One shape for each branch of its unions, or itself. */
  get alternatives(): Shape[] {
    if (this.#alternatives) return this.#alternatives;
    const union = this.#parts.find((part) => branchesOf(part).length && !this.#settled.includes(part));
    const found: Shape[] = union ? [] : [this];
    for (const branch of union ? branchesOf(union) : []) {
      // Zod writes an optional value as a union with `{not: {}}`, which nothing fits.
      const isNever = branch === false || JSON.stringify(childOf(branch, 'not')) === '{}';
      if (!union || isNever || found.length >= MAX_ALTERNATIVES) continue;
      found.push(...this.#shapes.of([...this.#parts, branch], [...this.#settled, union]).alternatives);
    }
    this.#alternatives = found;
    return found;
  }

  /** The first alternative that declares this type. */
  as(type: string): Shape | undefined {
    return this.alternatives.find(({ types }) => types?.includes(type));
  }

  get isAnything(): boolean {
    return this.alternatives.some(({ types }) => !types);
  }

  /** The object alternative that names most of these fields. */
  objectWith(fields: string[]): Shape | undefined {
    const objects = this.alternatives.filter(({ types }) => types?.includes('object'));
    const score = ({ names }: Shape) => fields.filter((field) => names.includes(field)).length;
    return objects.length > 1 ? objects.sort((a, b) => score(b) - score(a))[0] : objects[0];
  }

  /** Whether the object is meant to have keys that the schema does not name. */
  get isOpen(): boolean {
    const extra = this.keyword('additionalProperties');
    return isRecord(extra) || isRecord(this.keyword('patternProperties')) || (!this.names.length && extra !== false);
  }

  property(name: string): Shape {
    const known = this.#properties.get(name);
    if (known) return known;
    const declared = this.#all('properties').flatMap((properties) => childOf(properties, name) ?? []);
    if (!declared.length) return this.#shapes.of(this.#all('additionalProperties'));
    const shape = this.#shapes.of(declared);
    this.#properties.set(name, shape);
    return shape;
  }

  get tuple(): unknown[] {
    return listOf(this.keyword('prefixItems') ?? this.keyword('items'));
  }

  item(index = 0): Shape {
    const { tuple } = this;
    return this.#shapes.of(
      index < tuple.length ? [tuple[index]] : [...this.#all('items'), ...this.#all('additionalItems')],
    );
  }
}

export const shapeOf = (schema: Schema): Shape => new Shapes(schema).of([schema]);
