import Type, { type TObjectOptions, type TProperties, type TSchema, type TSchemaOptions } from 'typebox';
import { ERROR_STATUS } from '../errors.ts';
import { LIMITS } from '../limits.ts';

/** An object that refuses unknown keys. */
export const Closed = <Properties extends TProperties>(properties: Properties, options: TObjectOptions = {}) =>
  Type.Object(properties, { additionalProperties: false, ...options });

export const OneOfStrings = <const Values extends readonly string[]>(values: Values, options: TSchemaOptions = {}) =>
  Type.Unsafe<Values[number]>({ type: 'string', enum: [...values], ...options });

export const ErrorCodeName = OneOfStrings(Object.keys(ERROR_STATUS));

export const MapOf = <Value extends TSchema>(value: Value, options: TSchemaOptions = {}) =>
  Type.Unsafe<Record<string, Type.Static<Value>>>({ type: 'object', additionalProperties: value, ...options });

export const AnyObject = (options: TSchemaOptions = {}) =>
  Type.Unsafe<Record<string, unknown>>({ type: 'object', additionalProperties: true, ...options });

export const Flag = (description: string, fallback?: boolean) =>
  Type.Optional(Type.Boolean({ description, ...(fallback !== undefined && { default: fallback }) }));

export const Text = (description?: string) => Type.Optional(Type.String(description ? { description } : {}));

export const Nullable = <Value extends TSchema>(value: Value) => Type.Union([value, Type.Null()]);

export const FormatObject = <Name extends string, Options extends TProperties>(name: Name, options: Options) =>
  Closed({ type: Type.Literal(name), ...options });

export const CssSelector = Type.String({ minLength: 1, maxLength: LIMITS.selectorLength });
