export type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Only a key that is really there: a field may be named `constructor` or `__proto__`. */
export const own = (value: unknown, key: string) =>
  isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;

export const pretty = (value: unknown) => JSON.stringify(value, null, 2) ?? '';

export function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = error instanceof Error ? error.message : 'it cannot be read';
    throw new Error(`${what} is not JSON (${reason}). Correct it and try again.`);
  }
}
