import { isRecord } from '../json.ts';
import type { Column } from '../schemas/enrich.ts';
import type { Chunk } from '../schemas/structure-results.ts';

type Schema = Column['schema'];
type Values = Record<string, unknown>;

/** Deeper values are left untyped, which bounds the size of a schema. */
const DEEPEST_TYPE = 6;
/** An object with more keys than this, over all rows, is a map and not a record. */
const MOST_FIELDS = 200;

export function jsonTypeOf(value: unknown): string {
  if (value === null || value === undefined) return 'null';
  if (Array.isArray(value)) return 'array';
  return Number.isSafeInteger(value) ? 'integer' : typeof value;
}

function valuesByKey(records: Values[]): Map<string, unknown[]> {
  const byKey = new Map<string, unknown[]>();
  for (const record of records) {
    for (const [key, value] of Object.entries(record)) byKey.get(key)?.push(value) ?? byKey.set(key, [value]);
  }
  return byKey;
}

function schemaOfValues(values: unknown[], depth: number): Schema {
  const types = new Set(values.map(jsonTypeOf));
  types.delete('null');
  if (types.has('number')) types.delete('integer');
  const [type, ...others] = types;
  if (!type) return {};
  if (others.length) return { type: [type, ...others] };
  if (depth >= DEEPEST_TYPE) return { type };
  if (type === 'array') return { type, items: schemaOfValues(values.filter(Array.isArray).flat(), depth + 1) };
  const fields = [...valuesByKey(values.filter(isRecord))];
  if (!fields.length || fields.length > MOST_FIELDS) return { type };
  return { type, properties: Object.fromEntries(fields.map(([key, all]) => [key, schemaOfValues(all, depth + 1)])) };
}

/** The columns of supplied rows, in the order in which they first appear, with the types that their values have. */
export const columnsOfRows = (rows: Values[]): Column[] =>
  [...valuesByKey(rows)].map(([name, values]) => ({ name, schema: schemaOfValues(values, 0) }));

const textColumns = (...names: string[]): Column[] => names.map((name) => ({ name, schema: { type: 'string' } }));

export const CHUNK_COLUMNS = textColumns('url', 'title', 'content', 'heading', 'breadcrumb');

/** `json` is the page's json format, if it has one. */
export const pageColumns = (json?: { schema?: Schema }): Column[] => [
  ...textColumns('url', 'title', 'markdown'),
  ...(json ? [{ name: 'json', schema: json.schema ?? {} }] : []),
];

interface RowSource {
  metadata: { url: string; title?: string };
  markdown?: string;
  json?: unknown;
  extract?: unknown;
  chunks?: Chunk[];
}

/** Version 1 of the API may give it the name `extract`. */
export const jsonOf = ({ json, extract }: Pick<RowSource, 'json' | 'extract'>): unknown =>
  json === undefined ? extract : json;

const placeOf = ({ metadata }: RowSource) => ({ url: metadata.url, title: metadata.title ?? null });

export const pageRow = (document: RowSource): Values => ({
  ...placeOf(document),
  markdown: document.markdown ?? null,
  ...(jsonOf(document) !== undefined && { json: jsonOf(document) }),
});

export const chunkRows = (document: RowSource): Values[] =>
  (document.chunks ?? []).map(({ content, heading, breadcrumb }) => ({
    ...placeOf(document),
    content,
    heading,
    breadcrumb,
  }));
