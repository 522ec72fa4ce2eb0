import { isRecord } from '../json.ts';

const PLACEHOLDER = /\{\{([^{}]*)\}\}/g;

/** The fields that a template names, each once. */
export const fieldsOfTemplate = (template: string): string[] => [
  ...new Set([...template.matchAll(PLACEHOLDER)].map(([, field = '']) => field.trim())),
];

/** Fills in one pass, so that braces in a value are never read as a field. */
export const fillTemplate = (template: string, textOf: (field: string) => string): string =>
  template.replace(PLACEHOLDER, (_, field: string) => textOf(field.trim()));

/** A field as its column and the keys into it. A column whose own name has dots wins over a path. */
export function splitField(field: string, isColumn: (name: string) => boolean): [string, ...string[]] {
  const [column = '', ...keys] = isColumn(field) ? [field] : field.split('.');
  return [column, ...keys];
}

const childAt = (value: unknown, key: string): unknown => {
  if (Array.isArray(value)) return /^\d+$/.test(key) ? value[Number(key)] : undefined;
  return isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined;
};

/** Null if the row lacks it. */
export const readField = (values: Record<string, unknown>, field: string): unknown =>
  splitField(field, (name) => Object.hasOwn(values, name)).reduce<unknown>(childAt, values) ?? null;

/** `left.name` is the field `name` of the left row. Nothing for a field of neither side. */
export function sideOf(field: string): { side: 'left' | 'right'; field: string } | undefined {
  const side = (['left', 'right'] as const).find((name) => field.startsWith(`${name}.`));
  return side && { side, field: field.slice(side.length + 1) };
}
