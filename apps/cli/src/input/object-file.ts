import { isRecord, messageOf } from '@sheaf/contract';
import { usageError } from '../exit.ts';
import { lineAt, nameOfInput, readText } from './files.ts';

// For these faults the parser gives no position: comments, other quotes, and words of other languages.
const NOT_JSON = /^[ \t]*(?:\/[/*]|#)|[“”]|: ?(?:'|NaN|-?Infinity|True|False|None)/m;

function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own words may quote the file, and options can hold a password.
    const position = Number(/at position (\d+)/.exec(messageOf(error))?.[1] ?? text.search(NOT_JSON));
    const place = position >= 0 ? ` (see line ${lineAt(text, position)})` : '';
    throw usageError(
      `${name} is not valid JSON${place}; JSON has straight double quotes, no comments and no last comma.`,
    );
  }
}

async function parseYaml(text: string, name: string): Promise<unknown> {
  const { parse, YAMLError } = await import('yaml');
  try {
    return parse(text, { logLevel: 'error' });
  } catch (error) {
    const line = error instanceof YAMLError ? error.linePos?.[0].line : undefined;
    throw usageError(`${name} is not valid YAML${line ? ` (see line ${line})` : ''}.`);
  }
}

/** What a flag such as `--schema` gives: JSON itself, or the path of a JSON or YAML file. */
export async function readObject(flag: string, given: string, codePage?: string): Promise<Record<string, unknown>> {
  const isInline = /^\s*[{[]/.test(given);
  const name = isInline ? `--${flag}` : nameOfInput(given);
  const text = (isInline ? given : await readText(given, codePage)).trimEnd();
  if (!text) throw usageError(`${name} is empty; --${flag} takes a JSON object.`);
  const value = /\.ya?ml$/i.test(name) ? await parseYaml(text, name) : parseJson(text, name);
  if (isRecord(value)) return value;
  throw usageError(`${name} must hold one object, in { and }.`);
}
