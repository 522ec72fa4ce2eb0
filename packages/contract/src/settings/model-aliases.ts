import { readFileSync } from 'node:fs';
import { messageOf, StartError, systemCodeOf } from '../errors.ts';
import { isRecord } from '../json.ts';
import { nearestName } from '../nearest.ts';
import { decodeUnicode } from '../unicode.ts';
import { url } from './parsers.ts';

/** For a million tokens, in any one currency. */
export interface Prices {
  input: number;
  cachedInput?: number;
  output: number;
}

export interface ModelAlias {
  model: string;
  /** Without it, the alias is a model of the default server. */
  baseUrl?: string;
  apiKeyEnv?: string;
  apiKey?: string;
  rpm?: number;
  tpm?: number;
  contextTokens?: number;
  prices?: Prices;
}

/** Reads one value of the file. Values are never quoted back, since a key may have been pasted there. */
type Reader<Value> = (value: unknown, path: string) => Value;

const ALIAS_KEYS = ['baseUrl', 'apiKeyEnv', 'model', 'rpm', 'tpm', 'contextTokens', 'prices'];
const PRICE_KEYS = ['input', 'cachedInput', 'output'];

function refuse(path: string, expected: string): never {
  throw new Error(`${path} must be ${expected}`);
}

const optional = <Value>(read: Reader<Value>, value: unknown, path: string) =>
  value === undefined || value === null ? undefined : read(value, path);

const count: Reader<number> = (value, path) =>
  typeof value === 'number' && Number.isSafeInteger(value) && value > 0
    ? value
    : refuse(path, 'a whole number above 0');

const price: Reader<number> = (value, path) =>
  typeof value === 'number' && Number.isFinite(value) && value >= 0
    ? value
    : refuse(path, 'a number: the price of a million tokens');

const name: Reader<string> = (value, path) => (typeof value === 'string' && value.trim()) || refuse(path, 'a name');

const variableName: Reader<string> = (value, path) =>
  typeof value === 'string' && /^[a-z_]\w*$/i.test(value)
    ? value
    : refuse(path, 'the name of an environment variable, not the key itself');

const address: Reader<string> = (value, path) => {
  try {
    return url('http', 'https')(String(value));
  } catch (error) {
    return refuse(path, messageOf(error));
  }
};

function fieldsOf(value: unknown, path: string, keys: string[]): Record<string, unknown> {
  if (!isRecord(value)) refuse(path, `an object, whose keys may be ${keys.join(', ')}`);
  const stray = Object.keys(value).find((key) => !keys.includes(key));
  if (stray !== undefined) throw new Error(`${path} has the unknown key "${stray}" (try ${nearestName(stray, keys)})`);
  return value;
}

const prices: Reader<Prices> = (value, path) => {
  const given = fieldsOf(value, path, PRICE_KEYS);
  return {
    input: price(given.input, `${path}.input`),
    cachedInput: optional(price, given.cachedInput, `${path}.cachedInput`),
    output: price(given.output, `${path}.output`),
  };
};

function readAlias(value: unknown, alias: string, variables: Record<string, string | undefined>): ModelAlias {
  const given = fieldsOf(value, alias, ALIAS_KEYS);
  const field = <Value>(key: string, read: Reader<Value>) => optional(read, given[key], `${alias}.${key}`);
  const baseUrl = field('baseUrl', address);
  const apiKeyEnv = field('apiKeyEnv', variableName);
  if (apiKeyEnv && !baseUrl) refuse(`${alias}.baseUrl`, 'given with apiKeyEnv, to say which server the key is for');
  return {
    model: field('model', name) ?? alias,
    baseUrl,
    apiKeyEnv,
    apiKey: (apiKeyEnv && Object.hasOwn(variables, apiKeyEnv) && variables[apiKeyEnv]?.trim()) || undefined,
    rpm: field('rpm', count),
    tpm: field('tpm', count),
    contextTokens: field('contextTokens', count),
    prices: field('prices', prices),
  };
}

function readJson(path: string): unknown {
  const text = decodeUnicode(readFileSync(path));
  if (text === undefined) throw new Error('it must be saved as UTF-8 or UTF-16');
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const line = position ? ` (see line ${text.slice(0, Number(position)).split('\n').length})` : '';
    throw new Error(`it is not valid JSON${line}`);
  }
}

/** The aliases in the file that `SHEAF_MODELS` names, in the file's order. */
export function readModelAliases(path: string, variables: Record<string, string | undefined>): Map<string, ModelAlias> {
  if (path.startsWith('{')) throw new StartError('SHEAF_MODELS must be the path of a JSON file, not the JSON itself.');
  try {
    const file = readJson(path);
    if (!isRecord(file)) refuse('it', 'an object of aliases, such as {"fast": {"model": "…"}}');
    return new Map(Object.entries(file).map(([alias, value]) => [alias, readAlias(value, alias, variables)]));
  } catch (error) {
    const code = systemCodeOf(error);
    throw new StartError(`SHEAF_MODELS names ${path}, but ${code ? `it cannot be read (${code})` : messageOf(error)}.`);
  }
}
