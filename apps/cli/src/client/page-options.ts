import { isRecord } from '@sheaf/contract';
import { usageError } from '../exit.ts';
import { readObject } from '../input/object-file.ts';
import type { Call } from './call.ts';
import type { Flags } from './verb.ts';

export const INPUT_FLAGS: Flags = {
  options: { value: 'JSON|FILE', meaning: 'any other keys of the request' },
  'file-encoding': { value: 'NAME', meaning: 'for a list, schema or options file that is not Unicode' },
};

export const CONTENT_FLAGS: Flags = {
  format: {
    short: 'f',
    value: 'NAMES',
    repeats: true,
    meaning: 'markdown (default), text, html, links, tree, chunks, tables…',
  },
  'full-page': { meaning: 'keep menus, footers and the like' },
  schema: { short: 's', value: 'JSON|FILE', meaning: 'extract into this JSON Schema' },
  selector: { value: 'FIELD=CSS', repeats: true, meaning: 'extract a field from this element' },
  prompt: { value: 'TEXT', meaning: 'what to extract, in words; needs a model' },
  extractor: { value: 'NAME', meaning: 'a saved extractor, or a built-in one such as article or product' },
  timeout: { value: 'MS', meaning: 'milliseconds for each page' },
};

export const FETCH_FLAGS: Flags = {
  render: { value: 'WHEN', meaning: 'use the browser: auto (default), always or never' },
  'wait-for': { value: 'MS', meaning: 'milliseconds to stay on the page, in the browser' },
  header: { short: 'H', value: '"NAME: VALUE"', repeats: true, meaning: 'send this to the site' },
};

export const OUTPUT_FLAGS: Flags = {
  json: { meaning: 'give whole documents, as JSON' },
  out: { short: 'o', value: 'FOLDER', meaning: 'write a file for each page, and print its path' },
};

/** The API checks these, and names the nearest key to a wrong one. */
export interface PageRequest {
  options: object;
  /** The formats that the user wants to see. */
  shown: string[];
}

type Fields = Record<string, unknown>;

/** A flag that was not given must not blank out the same key of `--options`. */
export const overlay = (base: unknown, flags: Fields): object => ({
  ...(isRecord(base) ? base : {}),
  ...Object.fromEntries(Object.entries(flags).filter(([, value]) => value !== undefined)),
});

export function pairsOf(call: Call, flag: string, separator: string, form: string): [string, string][] {
  return call.all(flag).map((pair) => {
    const at = pair.indexOf(separator);
    if (at < 1) throw usageError(`--${flag} takes ${form}.`);
    return [pair.slice(0, at).trim(), pair.slice(at + 1)];
  });
}

async function objectFlag(call: Call, flag: string): Promise<Fields | undefined> {
  const given = call.text(flag);
  return given === undefined ? undefined : readObject(flag, given, call.text('file-encoding'));
}

export const readOptions = async (call: Call): Promise<Fields> => (await objectFlag(call, 'options')) ?? {};

const laidOver = (base: unknown, pairs: [string, string][]) =>
  pairs.length ? overlay(base, Object.fromEntries(pairs.map(([name, value]) => [name, value.trim()]))) : undefined;

export const fetchOptions = (call: Call, base: Fields): Fields => ({
  render: call.oneOf('render', ['auto', 'always', 'never']),
  waitFor: call.number('wait-for'),
  timeout: call.number('timeout'),
  headers: laidOver(base.headers, pairsOf(call, 'header', ':', '"NAME: VALUE"')),
});

const nameOf = (format: unknown) => String(isRecord(format) ? format.type : format);

async function jsonFormat(call: Call, base: unknown): Promise<object | undefined> {
  const selectors = pairsOf(call, 'selector', '=', 'FIELD=CSS, such as title=h1');
  const flags = {
    schema: await objectFlag(call, 'schema'),
    selectors: laidOver(isRecord(base) && base.selectors, selectors),
    prompt: call.text('prompt'),
    extractor: call.text('extractor'),
  };
  return Object.values(flags).some(Boolean) ? overlay(base, { type: 'json', ...flags }) : undefined;
}

/** The scrape options of the flags, over those in `base`. */
export async function pageRequest(call: Call, base: Fields): Promise<PageRequest> {
  if (base.formats !== undefined && !Array.isArray(base.formats))
    throw usageError('In --options, formats must be a list.');
  const inOptions: unknown[] = base.formats ?? [];
  const withOptions = (name: string) => inOptions.find((format) => nameOf(format) === name) ?? name;
  const named = call.all('format').flatMap((names) => names.split(',').flatMap((name) => name.trim() || []));
  const json = await jsonFormat(call, withOptions('json'));
  if (!json && named.includes('json') && withOptions('json') === 'json') {
    throw usageError(
      'The format json needs --schema, --selector or --prompt; for the whole document as JSON, give --json.',
    );
  }
  const asked = new Set([...(named.length ? named : inOptions.map(nameOf)), ...(json ? ['json'] : [])]);
  const shown = asked.size ? [...asked] : ['markdown'];
  // Evidence points into the Markdown, and a later query may want it.
  const kept = json && asked.size === 1 ? ['markdown', ...shown] : shown;
  const formats = kept.map((name) => (name === 'json' && json) || withOptions(name));
  const onlyMainContent = call.has('full-page') ? false : undefined;
  return { options: overlay(base, { ...fetchOptions(call, base), onlyMainContent, formats }), shown };
}
