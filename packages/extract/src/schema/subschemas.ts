import { isRecord } from '@sheaf/contract';

export type Schema = Record<string, unknown>;
export type Path = (string | number)[];

const NAMED = new Set(['properties', 'patternProperties', 'dependencies', 'dependentSchemas', '$defs', 'definitions']);
const DATA = new Set(['const', 'enum', 'default', 'examples']);

/** `schema` and every schema inside it. */
export function* subschemas(schema: unknown, path: Path = []): Generator<[Schema, Path]> {
  if (Array.isArray(schema)) for (const [index, child] of schema.entries()) yield* subschemas(child, [...path, index]);
  if (!isRecord(schema)) return;
  yield [schema, path];
  for (const [keyword, value] of Object.entries(schema)) {
    if (NAMED.has(keyword) && isRecord(value)) {
      for (const [name, child] of Object.entries(value)) yield* subschemas(child, [...path, keyword, name]);
    } else if (!DATA.has(keyword)) yield* subschemas(value, [...path, keyword]);
  }
}
