import { isRecord, plainSchema } from '@sheaf/contract';

export type ScalarKind = 'text' | 'integer' | 'number' | 'boolean' | 'date' | 'timestamp' | 'json';

/** Values stay as JSON has them: a date is `YYYY-MM-DD`, a timestamp is RFC 3339, and `json` is any value. */
export type ColumnType =
  | { kind: ScalarKind }
  | { kind: 'list'; item: ColumnType }
  | { kind: 'struct'; fields: TableColumn[] }
  | { kind: 'vector'; dimensions?: number; model?: string };

export interface TableColumn {
  name: string;
  type: ColumnType;
}

/** Deeper values are `json`. This also ends a schema that refers to itself. */
export const MOST_DEPTH = 6;
/** An object with more keys than this is a map, not a struct. */
const MOST_FIELDS = 100;
// Bounds the work on a schema whose references multiply at each level.
const MOST_NODES = 1000;

/** SQL tells no names apart by case, and has no struct without fields. */
export const canBeStruct = (names: string[]): boolean =>
  names.length > 0 &&
  names.length <= MOST_FIELDS &&
  names.every((name) => name && isUsableName(name)) &&
  new Set(names.map((name) => name.toLowerCase())).size === names.length;

const isUsableName = (name: string) => name !== '__proto__' && !/[\p{Cc}\p{Cs}]/u.test(name);

export function typeOfSchema(root: unknown): ColumnType {
  let nodes = 0;
  const typeOf = (given: unknown, depth: number): ColumnType => {
    if (depth > MOST_DEPTH || ++nodes > MOST_NODES || !isRecord(root)) return { kind: 'json' };
    const { type, format, items, properties, enum: choices } = plainSchema(given, root);
    if (type === 'string') return { kind: format === 'date' ? 'date' : format === 'date-time' ? 'timestamp' : 'text' };
    if (type === 'integer' || type === 'number' || type === 'boolean') return { kind: type };
    if (type === 'array') return { kind: 'list', item: typeOf(items, depth + 1) };
    if (isRecord(properties) && canBeStruct(Object.keys(properties))) {
      const fields = Object.entries(properties).map(([name, schema]) => ({ name, type: typeOf(schema, depth + 1) }));
      return { kind: 'struct', fields };
    }
    const isText = Array.isArray(choices) && choices.every((choice) => choice === null || typeof choice === 'string');
    return { kind: isText ? 'text' : 'json' };
  };
  return typeOf(root, 0);
}

/** Null for a field that an object lacks, even if every object inherits one of that name. */
export const fieldOf = (object: unknown, name: string): unknown =>
  isRecord(object) && Object.hasOwn(object, name) ? (object[name] ?? null) : null;
