import { isObject } from './json.ts';
import type { Source } from './source.ts';

export interface Call {
  baseUrl: string;
  hasKey: boolean;
  source: Source;
  options: object;
}

// Pasted HTML is named as a file, which keeps the command readable and within a shell's limits.
export const PASTED_FILE = 'page.html';

const shellWord = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;

/** curl reads `;` and `,` in a bare file name as its own syntax, and `-` as standard input. */
const curlFile = (name: string) => `file=@"./${name.replace(/["\\]/g, '\\$&')}"`;

// What fits on a line beside its key and indentation.
const INLINE_CHARACTERS = 48;

/** JSON in which short values stay on one line. */
function compact(value: unknown, indent = ''): string {
  const flat = JSON.stringify(value);
  if (flat.length <= INLINE_CHARACTERS || !(Array.isArray(value) || isObject(value))) return flat;
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const lines = Object.entries(value).map(([key, item]) => {
    const name = Array.isArray(value) ? '' : `${JSON.stringify(key)}: `;
    return `${indent}  ${name}${compact(item, `${indent}  `)}`;
  });
  return `${open}\n${lines.join(',\n')}\n${indent}${close}`;
}

/** In JavaScript, unlike JSON, a plain key of this name sets the prototype. */
const literal = (value: object) => compact(value).replace(/(?<=[{, ])"__proto__":/g, '["__proto__"]:');

const fileNameOf = (source: Source) => (source.kind === 'file' ? source.file.name : PASTED_FILE);

/** The key is never written out: both snippets read it from the environment. */
export function curlOf({ baseUrl, hasKey, source, options }: Call): string {
  const body =
    source.kind === 'url'
      ? ["-H 'content-type: application/json'", `-d ${shellWord(compact({ url: source.url, ...options }, '  '))}`]
      : [
          `-F ${shellWord(curlFile(fileNameOf(source)))}`,
          `--form-string ${shellWord(`options=${compact(options, '  ')}`)}`,
        ];
  return [
    `curl ${shellWord(`${baseUrl}/v2/${source.kind === 'url' ? 'scrape' : 'parse'}`)}`,
    ...(hasKey ? ['-H "authorization: Bearer $SHEAF_API_KEY"'] : []),
    ...body,
  ].join(' \\\n  ');
}

export function sdkCodeOf({ baseUrl, hasKey, source, options }: Call): string {
  const name = JSON.stringify(fileNameOf(source));
  const isUrl = source.kind === 'url';
  return [
    ...(isUrl ? [] : ['import { readFile } from "node:fs/promises";']),
    'import { Sheaf } from "@sheaf/sdk";',
    '',
    `const sheaf = new Sheaf({ baseUrl: ${JSON.stringify(baseUrl)}${hasKey ? ', apiKey: process.env.SHEAF_API_KEY' : ''} });`,
    ...(isUrl ? [] : [`const file = new File([await readFile(${name})], ${name});`]),
    `const page = await sheaf.${isUrl ? `scrape(${JSON.stringify(source.url)}` : 'parse(file'}, ${literal(options)});`,
    'console.log(page.json ?? page.markdown);',
  ].join('\n');
}
