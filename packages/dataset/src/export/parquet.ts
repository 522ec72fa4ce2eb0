import { ByteWriter, ParquetWriter, type SchemaElement } from 'hyparquet-writer';
import { type ColumnType, fieldOf, type ScalarKind } from '../types/column-type.ts';
import type { Rows } from './rows.ts';

// A row group is held in memory and encoded in one go, so this bounds both the memory and the pause.
const LEAST_GROUP_BYTES = 2 * 1024 * 1024;
// A note on each column of each group is kept until the end, so a wide table has fewer and larger groups.
const COLUMN_BYTES = 32 * 1024;
const MOST_GROUP_BYTES = 16 * 1024 * 1024;
// What a value costs beside its text, to hold and to encode.
const VALUE_BYTES = 24;
const DAY_MS = 86_400_000;

const SCALARS: Record<ScalarKind, Omit<SchemaElement, 'name'>> = {
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
  json: { type: 'BYTE_ARRAY', converted_type: 'JSON' },
  integer: { type: 'INT64' },
  number: { type: 'DOUBLE' },
  boolean: { type: 'BOOLEAN' },
  date: { type: 'INT32', converted_type: 'DATE' },
  timestamp: {
    type: 'INT64',
    converted_type: 'TIMESTAMP_MILLIS',
    logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: true, unit: 'MILLIS' },
  },
};

function elementsOf(name: string, type: ColumnType): SchemaElement[] {
  const own = { name, repetition_type: 'OPTIONAL' } as const;
  if (type.kind === 'struct')
    return [{ ...own, num_children: type.fields.length }, ...type.fields.flatMap((f) => elementsOf(f.name, f.type))];
  if (type.kind !== 'list' && type.kind !== 'vector') return [{ ...own, ...SCALARS[type.kind] }];
  const item: SchemaElement[] =
    type.kind === 'list' ? elementsOf('element', type.item) : [{ ...own, name: 'element', type: 'FLOAT' }];
  return [
    { ...own, converted_type: 'LIST', num_children: 1 },
    { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
    ...item,
  ];
}

/** Readers refuse the whole file for half a surrogate pair, which is all that `stringify` escapes in this way. */
const jsonText = (value: unknown) =>
  JSON.stringify(value).replace(/(\\\\)|\\ud[89a-f]../g, (_, backslash?: string) => backslash ?? '\uFFFD');

/** Rows as the writer takes them, and their rough size. */
class RowGroup {
  readonly rows: unknown[][] = [];
  bytes = 0;

  add(row: unknown[], columns: Rows['columns']): void {
    this.rows.push(columns.map(({ type }, at) => this.#convert(row[at], type)));
  }

  #convert(value: unknown, type: ColumnType): unknown {
    this.bytes += VALUE_BYTES;
    if (value === null) return null;
    if (type.kind === 'struct')
      return Object.fromEntries(type.fields.map((f) => [f.name, this.#convert(fieldOf(value, f.name), f.type)]));
    if (type.kind === 'json') return this.#convert(jsonText(value), { kind: 'text' });
    if (type.kind === 'integer') return BigInt(Number(value));
    if (type.kind === 'date') return Date.parse(String(value)) / DAY_MS;
    if (type.kind === 'timestamp') return BigInt(Date.parse(String(value)));
    if (typeof value === 'string') this.bytes += value.length;
    if (Array.isArray(value))
      return value.map((item) => this.#convert(item, type.kind === 'list' ? type.item : { kind: 'number' }));
    return value;
  }
}

// The writer keeps each group's least and greatest value until the end, and of text those could be whole pages.
const hasStatistics = ({ kind }: ColumnType) => ['integer', 'number', 'date', 'timestamp'].includes(kind);

export async function* parquetBytes({ columns, rows }: Rows) {
  const writer = new ByteWriter();
  const fields = columns.flatMap(({ name, type }) => elementsOf(name, type));
  const schema: SchemaElement[] = [{ name: 'root', num_children: columns.length }, ...fields];
  // The writer's own JSON loses a key named `__proto__`, so it is given text, and only the footer says JSON.
  const asText = schema.map((element) =>
    element.converted_type === 'JSON' ? { ...element, ...SCALARS.text } : element,
  );
  const file = new ParquetWriter({ writer, schema: asText });
  const takeWritten = () => {
    const bytes = Buffer.from(writer.getBuffer());
    writer.index = 0;
    return bytes;
  };
  const write = (group: RowGroup) => {
    const columnData = columns.map(({ name, type }, at) => ({
      name,
      data: group.rows.map((row) => row[at]),
      statistics: hasStatistics(type),
      offsetIndex: false,
    }));
    return file.write({ columnData, rowGroupSize: group.rows.length });
  };

  const groupBytes = Math.min(MOST_GROUP_BYTES, Math.max(LEAST_GROUP_BYTES, fields.length * COLUMN_BYTES));
  let group = new RowGroup();
  for await (const row of rows) {
    group.add(row, columns);
    if (group.bytes < groupBytes) continue;
    await write(group);
    group = new RowGroup();
    yield takeWritten();
  }
  if (group.rows.length) await write(group);
  file.schema = schema;
  await file.finish();
  yield takeWritten();
}
