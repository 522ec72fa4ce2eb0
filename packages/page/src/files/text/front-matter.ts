import type { Properties } from '../page-html.ts';

export interface FrontMatter {
  language: 'yaml' | 'toml';
  text: string;
  properties: Properties;
  /** The Markdown after it. */
  rest: string;
}

/** Far more than any header of fields; past it, two rules have text between them. */
const MAX_CHARACTERS = 32 * 1024;
const BLOCK = /^(---|\+\+\+)[ \t]*\n((?:#.*\n)*[\w"-]+ ?[:=][\s\S]*?)\n(?:\1|\.\.\.)[ \t]*(?:\n|$)/;
/** A top-level field, with the indented lines or list items under it. */
const FIELD = /^(\w+) ?[:=](.*(?:\n[ \t-].*)*)/gm;

const unquote = (value: string) =>
  /^"(.*)"$/.exec(value)?.[1]?.replace(/\\(["\\])/g, '$1') ??
  /^'(.*)'$/.exec(value)?.[1]?.replaceAll("''", "'") ??
  value;

/** A scalar or a list of them; of a nested record, its `name`. */
function fieldValue(written: string): string {
  const [first = '', ...more] = written.split('\n').map((line) => line.trim());
  if (/^\[.*\]$/.test(first))
    return first
      .slice(1, -1)
      .split(',')
      .map((item) => unquote(item.trim()))
      .join(', ');
  if (first) return unquote([first.replace(/^[>|][+-]?$/, ''), ...more].join(' ').trim());
  const items = more.map((line) => line.replace(/^- /, '').replace(/^name: /, ''));
  return items
    .filter((item) => !/^\w+:(?: |$)/.test(item))
    .map(unquote)
    .join(', ');
}

export function readFrontMatter(markdown: string): FrontMatter | undefined {
  const [block, rule, text] = BLOCK.exec(markdown.slice(0, MAX_CHARACTERS)) ?? [];
  if (!block || !text) return undefined;
  const fields = new Map(
    [...text.matchAll(FIELD)].map(([, name = '', value = '']) => [name.toLowerCase(), fieldValue(value)]),
  );
  const first = (...names: string[]) => names.map((name) => fields.get(name)).find(Boolean);
  const properties = {
    title: first('title'),
    author: first('author', 'authors'),
    date: first('date', 'pubdate', 'published_at'),
    language: first('lang', 'language'),
    description: first('description', 'summary'),
    keywords: first('keywords', 'tags'),
  };
  return { language: rule === '---' ? 'yaml' : 'toml', text, properties, rest: markdown.slice(block.length) };
}
