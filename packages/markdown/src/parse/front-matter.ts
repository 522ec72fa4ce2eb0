import { isRecord, LIMITS } from '@sheaf/contract';
import { parse as parseToml, TomlDate, TomlError } from 'smol-toml';
import { isScalar, parseDocument, visit, YAMLParseError } from 'yaml';
import type { Problem } from '../document.ts';

const OPENING = /^(---|\+\+\+)[ \t]*\n/;
const FIRST_ENTRY = /^[ \t]*[^\s#].*/m;
const TOML_DATE = /(?:\d{4}-\d\d-\d\d[Tt ])?\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:[Zz]|[+-]\d\d:\d\d)?|\d{4}-\d\d-\d\d/g;

interface FrontMatter {
  values?: Record<string, unknown>;
  /** How many lines it takes, with its delimiters. */
  lines?: number;
  problem?: Problem;
}

function toJson(value: unknown, dates = new Map<string, string>(), depth = 0): unknown {
  if (depth > LIMITS.requestDepth) throw new Error(`it nests more than ${LIMITS.requestDepth} levels deep`);
  if (value instanceof Date) return dates.get(value.toISOString()) ?? value.toISOString();
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
  if (Array.isArray(value)) return value.map((item) => toJson(item, dates, depth + 1));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toJson(item, dates, depth + 1)]));
}

function readYaml(source: string): unknown {
  // YAML forbids tabs as indentation, but people type them.
  const spaced = source.replace(/^\t+/gm, (tabs) => '    '.repeat(tabs.length));
  const options = {
    intAsBigInt: true,
    resolveKnownTags: false,
    merge: true,
    uniqueKeys: false,
    logLevel: 'error',
  } as const;
  const parsed = parseDocument(spaced, options);
  if (parsed.errors[0]) throw parsed.errors[0];
  // The library's own check of keys is quadratic.
  visit(parsed, {
    Map(_, { items }) {
      const keys = new Set<string>();
      for (const { key } of items) {
        const name = String(isScalar(key) ? key.source : key);
        if (keys.has(name)) throw new Error(`the key "${name}" is given twice`);
        keys.add(name);
      }
    },
  });
  return toJson(parsed.toJS());
}

function readToml(source: string): unknown {
  const asWritten = new Map<string, string>();
  for (const [literal] of source.matchAll(TOML_DATE)) {
    const date = new TomlDate(literal);
    if (date.isValid()) asWritten.set(date.toISOString(), literal);
  }
  return toJson(parseToml(source, { integersAsBigInt: 'asNeeded' }), asWritten);
}

const YAML = {
  name: 'YAML',
  closing: /\n(?:---|\.\.\.)[ \t]*(?:\n|$)/,
  entry: /^\s*(?:\{|(?:"[^"]*"|'[^']*'|[\p{L}\p{N}_$@][\p{L}\p{M}\p{N}_.:/ -]{0,80}):(?:\s|$))/u,
  read: readYaml,
};
const TOML = { name: 'TOML', closing: /\n\+\+\+[ \t]*(?:\n|$)/, entry: /^\s*\[|=/, read: readToml };

function lineOfError(error: unknown): number {
  if (error instanceof TomlError) return error.line + 1;
  return error instanceof YAMLParseError ? (error.linePos?.[0].line ?? 0) + 1 : 1;
}

export function readFrontMatter(markdown: string): FrontMatter {
  const opening = OPENING.exec(markdown);
  if (!opening) return {};
  const { name, closing, entry, read } = opening[1] === '---' ? YAML : TOML;
  const rest = markdown.slice(opening[0].length);
  const end = rest.search(closing);
  const source = end < 0 ? rest : rest.slice(0, end + 1);
  if (!entry.test(FIRST_ENTRY.exec(source)?.[0] ?? '')) return {};
  // A thematic break has blank lines around it, and what follows may happen to look like `key: value`.
  const mayBeBreak = name === 'YAML' && /^[ \t]*\n/.test(source);
  if (mayBeBreak && source.endsWith('\n\n')) return {};
  const broken = (cause: string, line = 1): FrontMatter =>
    mayBeBreak ? {} : { problem: { line, message: `The ${name} front matter is broken: ${cause}.` } };

  if (end < 0) return broken(`no "${opening[1]}" line closes it`);
  if (source.length > LIMITS.frontMatterLength)
    return broken(`it is longer than ${LIMITS.frontMatterLength} characters`);
  try {
    const values = read(source);
    return isRecord(values) ? { values, lines: source.split('\n').length + 1 } : {};
  } catch (error) {
    const [cause = ''] = (error instanceof Error ? error.message : String(error)).split(/\n| at line \d/);
    return broken(cause, lineOfError(error));
  }
}
