import { isRecord, pointerKeys } from '@sheaf/contract';

type Schema = Record<string, unknown>;

// References are written out, which can multiply a schema. Past these a part is left untyped.
const MOST_PARTS = 300;
const MOST_LEVELS = 10;
/** A longer list or text would crowd the model's context, and is not needed to read a result. */
const MOST_CHOICES = 50;
const TEXT_LENGTH = 300;

export const clip = (text: string) =>
  text.length > TEXT_LENGTH ? `${[...text.slice(0, TEXT_LENGTH)].slice(0, -1).join('')}…` : text;

const isShort = (value: unknown) => (value === null || typeof value !== 'object') && `${value}`.length <= TEXT_LENGTH;

/** Clients' validators find a field such as `constructor` on every object. */
const isPlainName = (name: unknown) => typeof name === 'string' && isShort(name) && !(name in Object.prototype);

function resolve(root: Schema, reference: string): unknown {
  if (!/^#(\/[^%]*)?$/.test(reference)) return undefined;
  return pointerKeys(reference).reduce<unknown>((at, key) => (isRecord(at) ? at[key] : undefined), root);
}

/** An `$id` below the root changes what references mean. */
const hasInnerId = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  Object.values(value).some((child) => (isRecord(child) && typeof child.$id === 'string') || hasInnerId(child));

/**
 * A schema that allows all that `root` allows, in the few keywords that mean the same in every draft. A client compiles
 * every tool's schema with its own validator, so one keyword that it reads otherwise would fail a good result or the whole list.
 */
export function portableSchema(root: Schema): Schema {
  const followsReferences = !hasInnerId(root);
  let parts = 0;

  function convert(schema: unknown, above: unknown[]): Schema {
    if (!isRecord(schema) || above.includes(schema) || above.length > MOST_LEVELS || ++parts > MOST_PARTS) return {};
    const inner = (part: unknown) => convert(part, [...above, schema]);
    const { $ref, type, description, properties, required, items, allOf } = schema;
    const result: Schema = typeof description === 'string' ? { description: clip(description) } : {};
    if (typeof $ref === 'string') return { ...(followsReferences && inner(resolve(root, $ref))), ...result };
    if (type === undefined && Array.isArray(allOf) && allOf.length === 1) return { ...inner(allOf[0]), ...result };

    if (type !== undefined) result.type = schema.nullable === true ? [...new Set([type, 'null'].flat())] : type;
    const choices = 'const' in schema ? [schema.const] : schema.enum;
    if (isShortList(choices) && choices.every(isShort)) result.enum = choices;
    if (isRecord(properties)) {
      const names = Object.keys(properties).filter(isPlainName);
      result.properties = Object.fromEntries(
        names.flatMap((name) => (parts < MOST_PARTS ? [[name, inner(properties[name])]] : [])),
      );
    }
    if (isShortList(required)) result.required = required.filter(isPlainName);
    if (isRecord(items) && !('prefixItems' in schema)) result.items = inner(items);
    const branches = schema.anyOf ?? schema.oneOf;
    if (isShortList(branches)) result.anyOf = branches.map(inner);
    return result;
  }
  return convert(root, []);
}

const isShortList = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.length > 0 && value.length <= MOST_CHOICES;
