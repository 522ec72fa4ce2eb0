import { isRecord } from '@sheaf/contract';

/** An underscore inside a word, `a < b` and `R&D` are safe, and read better left alone. */
const MARKUP = /[\\*`[\]~|]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|<(?! )|&(?=#?\w{1,32};)|(?<!\S)#/gu;
const BLOCK_MARKER = /^(?:>|[+-](?![\d.]))|(?<=^\d{1,9})[.)](?!\S)/;
/** A bare address becomes a link, which would show the escapes in it. */
const ADDRESS_MARK = /:(?=\/\/)|(?<=www)\./gi;
const SPACE_AT_EDGE = /^\s|\s$/g;

/** One line of Markdown that shows the text as it is, wherever it stands. */
export function escapeText(text: string): string {
  if (text === '') return '""';
  const escaped = text.replace(MARKUP, '\\$&');
  return (escaped === text && text === text.trimEnd() ? text : escaped.replace(ADDRESS_MARK, '\\$&'))
    .replace(/\r\n?|\n/g, '<br>')
    .replace(BLOCK_MARKER, '\\$&')
    .replace(SPACE_AT_EDGE, (space) => `&#${space.charCodeAt(0)};`)
    .replace(/^<br>$/, '&#10;');
}

/** Whether the value is an array or an object with something in it. */
export const hasParts = (value: unknown): boolean =>
  Array.isArray(value) ? value.length > 0 : isRecord(value) && Object.keys(value).length > 0;

/** The spaces keep the closing bracket out of an address before it. */
function nested(value: unknown): string {
  if (!hasParts(value)) return inline(value);
  return Array.isArray(value) ? `\\[ ${inline(value)} \\]` : `{ ${inline(value)} }`;
}

/** Any value on one line, as in `size: 2, tags: [ a, b ]`. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return value.map(nested).join(', ') || '\\[\\]';
  if (!isRecord(value)) return typeof value === 'string' ? escapeText(value) : String(value);
  const entries = Object.entries(value).map(([key, child]) => `${escapeText(key)}: ${nested(child)}`);
  return entries.join(', ') || '{}';
}
