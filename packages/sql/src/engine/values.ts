import {
  DuckDBArrayValue,
  DuckDBBlobValue,
  DuckDBDateValue,
  DuckDBDecimalValue,
  DuckDBGeometryValue,
  DuckDBListValue,
  DuckDBListVector,
  DuckDBMapValue,
  DuckDBStructValue,
  DuckDBStructVector,
  DuckDBTimestampTZValue,
  type DuckDBType,
  DuckDBTypeId,
  DuckDBUnionValue,
  type DuckDBValue,
  DuckDBVariantValue,
  type DuckDBVector,
} from '@duckdb/node-api';
import { quoteName } from './instance.ts';

// A double holds any decimal of up to 15 digits.
const EXACT_DECIMALS_BELOW = 10n ** 15n;
const FLOAT_DIGITS = [6, 7, 8, 9];
const { TIMESTAMP, TIMESTAMP_S, TIMESTAMP_MS, TIMESTAMP_NS, TIMESTAMP_TZ } = DuckDBTypeId;
const TIMESTAMP_TYPES = new Set([TIMESTAMP, TIMESTAMP_S, TIMESTAMP_MS, TIMESTAMP_NS, TIMESTAMP_TZ]);

// The library would write them in the machine's zone.
DuckDBTimestampTZValue.timezoneOffsetInMinutes = 0;

const quoted = (text: string) => JSON.stringify(text);
const listJson = (items: string[]) => `[${items.join(',')}]`;

export const objectJson = (names: readonly string[], values: string[]): string =>
  `{${names.map((name, index) => `${quoted(name)}:${values[index]}`).join(',')}}`;

/** A type as it is written in SQL. The library would call JSON VARCHAR. */
export function typeName(type: DuckDBType): string {
  if (type.alias) return type.alias;
  if (type.typeId === DuckDBTypeId.LIST) return `${typeName(type.valueType)}[]`;
  if (type.typeId !== DuckDBTypeId.STRUCT) return String(type);
  const fields = type.entryTypes.map((field, at) => `${quoteName(type.entryNames[at] ?? '')} ${typeName(field)}`);
  return `STRUCT(${fields.join(', ')})`;
}

function numberJson(value: number, type?: DuckDBType): string {
  if (!Number.isFinite(value)) return quoted(String(value));
  if (type?.typeId !== DuckDBTypeId.FLOAT) return String(value);
  // The shortest decimal that is this float: 1.1, not 1.100000023841858.
  const digits = FLOAT_DIGITS.find((count) => Math.fround(Number(value.toPrecision(count))) === value);
  return String(Number(value.toPrecision(digits)));
}

/** DuckDB's JSON also allows NaN and trailing commas. Such a value is given as text. */
function embeddedJson(text: string): string {
  try {
    JSON.parse(text);
    return text;
  } catch {
    return quoted(text);
  }
}

function nestedJson(value: DuckDBValue, type?: DuckDBType): string | undefined {
  const inner = type && 'valueType' in type ? type.valueType : undefined;
  if (value instanceof DuckDBListValue || value instanceof DuckDBArrayValue)
    return listJson(value.items.map((item) => valueJson(item, inner)));
  if (value instanceof DuckDBMapValue) {
    const keyType = type?.typeId === DuckDBTypeId.MAP ? type.keyType : undefined;
    const pairs = value.entries.map((entry) => [valueJson(entry.key, keyType), valueJson(entry.value, inner)]);
    return listJson(pairs.map((pair) => objectJson(['key', 'value'], pair)));
  }
  if (value instanceof DuckDBStructValue) {
    const fields = Object.entries(value.entries).map(([name, field]) =>
      valueJson(field, type?.typeId === DuckDBTypeId.STRUCT ? type.typeForEntry(name) : undefined),
    );
    return objectJson(Object.keys(value.entries), fields);
  }
  if (value instanceof DuckDBUnionValue)
    return valueJson(value.value, type?.typeId === DuckDBTypeId.UNION ? type.memberTypeForTag(value.tag) : undefined);
  return value instanceof DuckDBVariantValue ? valueJson(value.value, value.type) : undefined;
}

function valueJson(value: DuckDBValue, type?: DuckDBType): string {
  if (value === null || typeof value === 'boolean') return String(value);
  if (typeof value === 'string') return type?.alias === 'JSON' ? embeddedJson(value) : quoted(value);
  if (typeof value === 'number') return numberJson(value, type);
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? String(value) : quoted(String(value));
  if (value instanceof DuckDBDecimalValue) {
    const isExact = value.value < EXACT_DECIMALS_BELOW && value.value > -EXACT_DECIMALS_BELOW;
    return isExact ? String(Number(String(value))) : quoted(String(value));
  }
  if (value instanceof DuckDBDateValue && !value.isFinite) return quoted(value.days > 0 ? 'infinity' : '-infinity');
  if (value instanceof DuckDBBlobValue || value instanceof DuckDBGeometryValue)
    return quoted(Buffer.from(value.bytes).toString('base64'));
  if (type && TIMESTAMP_TYPES.has(type.typeId)) {
    const iso = String(value).replace(/(?<=\d) (?=\d)/, 'T');
    return quoted(iso.replace(/\+00$/, 'Z'));
  }
  return nestedJson(value, type) ?? quoted(String(value));
}

/**
 * One value as JSON. `type` is the column's, since a vector's own does not tell JSON from text. Structs are read field
 * by field, since the library's objects lose `__proto__` and unnamed fields.
 */
export function cellJson(vector: DuckDBVector, row: number, type: DuckDBType | undefined): string {
  if (vector instanceof DuckDBListVector && type?.typeId === DuckDBTypeId.LIST) {
    const items = vector.getItemVector(row);
    if (!items) return 'null';
    return listJson(Array.from({ length: items.itemCount }, (_, index) => cellJson(items, index, type.valueType)));
  }
  if (!(vector instanceof DuckDBStructVector && type?.typeId === DuckDBTypeId.STRUCT))
    return valueJson(vector.getItem(row), type);
  if (!vector.isItemValid(row)) return 'null';
  const fields = type.entryTypes.map((field, index) => cellJson(vector.entryVectorAt(index), row, field));
  return type.entryNames.some(Boolean) ? objectJson(type.entryNames, fields) : listJson(fields);
}
