import { isRecord } from '@sheaf/contract';
import type { Shape } from '../schema/shape.ts';
import type { Schema } from '../schema/subschemas.ts';
import { childOf } from '../values.ts';
import { isComplete } from './remainder.ts';

/**
 * Told to the model in words. As keywords, some servers refuse them, and the rest would force a value
 * into range, or rows into being, where the page says otherwise.
 */
const CONSTRAINTS = [
  'format',
  'pattern',
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
  'minLength',
  'maxLength',
  'maxItems',
  'uniqueItems',
];

/** Structured outputs need one object at the root, so any other answer is asked for under this key. */
export function wrapperKey(shape: Shape): string | undefined {
  const types = shape.alternatives.flatMap((one) => one.types ?? []).filter((type) => type !== 'null');
  if (shape.isAnything || types.join() === 'object') return undefined;
  return types.includes('array') ? 'items' : 'value';
}

function descriptionOf(shape: Shape): Schema {
  const constraints = CONSTRAINTS.filter((name) => shape.keyword(name) !== undefined);
  const notes = [shape.keyword('description'), ...constraints.map((name) => `(${name}: ${shape.keyword(name)})`)];
  const description = notes.filter((note) => typeof note === 'string').join(' ');
  return description ? { description } : {};
}

const closedObject = (properties: [string, Schema][]): Schema => ({
  type: 'object',
  properties: Object.fromEntries(properties),
  required: properties.map(([name]) => name),
  additionalProperties: false,
});

/** An empty `anyOf` is no valid schema, so a place where nothing fits is asked for as null. */
const anyOf = (branches: Schema[]): Schema =>
  branches.length > 1 ? { anyOf: branches } : (branches[0] ?? { type: 'null' });

class Adapter {
  /** False once the schema needs something that strict mode cannot say: free keys, a tuple, any value. */
  strict = true;
  readonly definitions = new Map<string, Schema>();
  readonly #written = new Map<string, Map<Shape, { name: string; schema: Schema }>>([
    ['object', new Map()],
    ['array', new Map()],
  ]);

  /** Every field may be null, even a required one: a model that cannot say "not there" invents. */
  field(shape: Shape, settled?: unknown): Schema {
    return shape.isAnything ? this.#anything(shape) : anyOf([...this.#branches(shape, settled), { type: 'null' }]);
  }

  object(shape: Shape, settled: unknown): Schema {
    const wanted = shape.names.filter((name) => !isComplete(shape.property(name), childOf(settled, name)));
    const schema = closedObject(wanted.map((name) => [name, this.field(shape.property(name), childOf(settled, name))]));
    if (shape.isOpen) {
      this.strict = false;
      schema.additionalProperties = this.field(shape.property(''));
    }
    return { ...schema, ...descriptionOf(shape) };
  }

  #anything(shape: Shape): Schema {
    this.strict = false;
    return descriptionOf(shape);
  }

  #branches(shape: Shape, settled?: unknown): Schema[] {
    return shape.alternatives.flatMap((one) => (one.types ?? []).flatMap((type) => this.#typed(one, type, settled)));
  }

  #typed(shape: Shape, type: string, settled: unknown): Schema[] {
    if (type === 'null') return [];
    if (type === 'object' && isRecord(settled)) return [this.object(shape, settled)];
    if (type === 'object') return [this.#once(shape, type, () => this.object(shape, undefined))];
    if (type === 'array') return [this.#once(shape, type, () => this.#array(shape))];
    const choices = shape.choices?.filter((choice) => typeof choice === (type === 'integer' ? 'number' : type));
    return choices?.length === 0 ? [] : [{ type, ...(choices && { enum: choices }), ...descriptionOf(shape) }];
  }

  #array(shape: Shape): Schema {
    const item = (index: number) => {
      const one = shape.item(index);
      return one.isAnything || one.as('null') ? this.field(one) : anyOf(this.#branches(one));
    };
    if (shape.tuple.length) this.strict = false;
    const items = shape.tuple.length ? { prefixItems: shape.tuple.map((_, index) => item(index)) } : { items: item(0) };
    return { type: 'array', ...items, ...descriptionOf(shape) };
  }

  /** Writes a shape in place the first time and refers to it afterwards, which also ends recursion. */
  #once(shape: Shape, type: string, write: () => Schema): Schema {
    const written = this.#written.get(type);
    const known = written?.get(shape);
    if (known) {
      this.definitions.set(known.name, known.schema);
      return { $ref: `#/$defs/${known.name}` };
    }
    const schema: Schema = {};
    written?.set(shape, { name: `${type}${written.size + 1}`, schema });
    return Object.assign(schema, write());
  }
}

/** The schema to ask a model with: only what `settled` lacks, in the form that strict structured outputs take. */
export function adaptSchema(shape: Shape, settled: unknown): { schema?: Schema; strict: boolean } {
  if (shape.isAnything) return { strict: false };
  const adapter = new Adapter();
  const key = wrapperKey(shape);
  const object = !key && shape.as('object');
  const root = object
    ? adapter.object(object, settled)
    : closedObject([[key ?? 'value', adapter.field(shape, settled)]]);
  const { definitions, strict } = adapter;
  return { schema: { ...root, ...(definitions.size > 0 && { $defs: Object.fromEntries(definitions) }) }, strict };
}
