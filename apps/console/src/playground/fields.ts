import { isObject, type JsonObject, own, parseJson } from './json.ts';

/** A leaf of the extracted value, or a place in the schema that the page left empty. */
export interface Field {
  pointer: string;
  name: string;
  type: string;
  value: unknown;
}

/** What the user typed, by JSON pointer. Empty text leaves the field out. */
export type Corrections = ReadonlyMap<string, string>;

interface Place {
  keys: string[];
  schema: unknown;
  value: unknown;
}

// References and unions can lead back to themselves.
const MOST_HOPS = 8;

/** The schema behind local references and "this or null" unions, as Zod and Pydantic write them. */
function resolved(schema: unknown, root: JsonObject, hops = 0): unknown {
  if (hops === MOST_HOPS) return undefined;
  const [reference, choices] = [own(schema, '$ref'), own(schema, 'anyOf') ?? own(schema, 'oneOf')];
  if (typeof reference === 'string') {
    return resolved(reference.split('/').slice(1).reduce<unknown>(own, root), root, hops + 1);
  }
  const real = Array.isArray(choices) ? choices.filter((choice) => own(choice, 'type') !== 'null') : [];
  return real.length === 1 ? resolved(real[0], root, hops + 1) : schema;
}

function childrenOf({ keys, schema, value }: Place, root: JsonObject): Place[] {
  const shape = resolved(schema, root);
  const child = (key: string, inner: unknown, item: unknown) => ({ keys: [...keys, key], schema: inner, value: item });
  if (Array.isArray(value)) return value.map((item, index) => child(String(index), own(shape, 'items'), item));
  // An absent object is opened only where it is written out, so a recursive schema ends.
  const isOpen = isObject(value) || (value == null && (shape === schema || !keys.length));
  if (!isOpen) return [];
  const properties = own(shape, 'properties');
  const names = new Set([properties, value].flatMap((holder) => (isObject(holder) ? Object.keys(holder) : [])));
  return [...names].map((name) => child(name, own(properties, name), own(value, name)));
}

function fieldAt({ keys, schema, value }: Place, root: JsonObject): Field {
  const types = [own(resolved(schema, root), 'type')].flat().filter((type) => type && type !== 'null');
  const [declared] = types;
  const found = value == null ? 'string' : typeof value;
  return {
    pointer: keys.map((key) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`).join(''),
    name: keys.join('.') || 'value',
    type: types.length === 1 && typeof declared === 'string' ? declared : found,
    value,
  };
}

export function fieldsOf(root: JsonObject, value: unknown): Field[] {
  const walk = (place: Place): Field[] => {
    const children = childrenOf(place, root);
    return children.length ? children.flatMap(walk) : [fieldAt(place, root)];
  };
  return walk({ keys: [], schema: root, value });
}

function readCorrection({ name, type }: Field, typed: string): unknown {
  const text = typed.trim();
  if (!text) return undefined;
  if (type === 'number' || type === 'integer') {
    const pattern = type === 'integer' ? /^-?\d+$/ : /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i;
    if (pattern.test(text)) return Number(text);
    throw new Error(`Write ${name} as a plain ${type}, such as ${type === 'integer' ? 1249 : 1249.5}.`);
  }
  if (type === 'boolean') {
    if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
    throw new Error(`Write ${name} as true or false.`);
  }
  return type === 'string' ? text : parseJson(text, `The ${type} ${name}`);
}

/** The value with the corrections put in, each as its field's type. */
export function corrected(root: JsonObject, value: unknown, corrections: Corrections): unknown {
  const build = (place: Place): unknown => {
    const children = childrenOf(place, root);
    if (!children.length) {
      const field = fieldAt(place, root);
      const typed = corrections.get(field.pointer);
      return typed === undefined ? place.value : readCorrection(field, typed);
    }
    const entries = children.map((child) => [child.keys.at(-1), build(child)]).filter(([, item]) => item !== undefined);
    if (!entries.length) return undefined;
    return Array.isArray(place.value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  };
  return build({ keys: [], schema: root, value });
}
