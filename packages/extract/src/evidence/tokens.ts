import { LIMITS } from '@sheaf/contract';
import { plainText } from '../convert/reading.ts';

export interface Span {
  start: number;
  end: number;
}

/** Words, numbers and signs in order, as parallel arrays, since a page may have millions. */
export interface Tokens {
  keys: string[];
  starts: number[];
  ends: number[];
}

/** The `](address "title")` that ends a link or an image. */
export const LINK_TAIL = String.raw`\]\((<[^<>\n]*>|(?:[^\s()\\]|\\.|\([^\s()]*\)){0,${LIMITS.urlLength}})(?: "(?:[^"\\\n]|\\.){0,1000}")?\)`;
const BLOCK_MARKS = String.raw`^[ >]*(?:#{1,6}|[-+]|\d+\.) |^\|[-|: ]+$|^\x60{3,}\w*|<br>|&[lg]t;|!(?=\[)`;
/** These scripts put no spaces between words, so each character is a token. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Hangul}`;
const WORD = String.raw`[a-zA-Z]{1,200}(?![\p{L}\p{M}])|[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{M}]){1,200}`;
const TOKEN = String.raw`&amp;|${WORD}|\p{Nd}+(?:[.,]\p{Nd}+){0,20}|[^\s\\*_~\x60[\]|<>\p{Cf}]`;
const IN_MARKDOWN = new RegExp(`${LINK_TAIL}|${BLOCK_MARKS}|(${TOKEN})`, 'gmu');
const IN_QUOTE = new RegExp(TOKEN, 'gu');

function keyOf(token: string): string {
  if (/^[ -~]+$/.test(token)) return token === '&amp;' ? '&' : token.toLowerCase();
  return plainText(token)
    .normalize('NFC')
    .toLowerCase()
    .replace(/[‘’]/, "'")
    .replace(/[“”„]/, '"')
    .replace(/[‐-―−]/, '-');
}

/** An address, however its brackets and spaces are escaped. */
export const addressKey = (address: string): string =>
  address
    .replace(/^<|>$|\\(?=\W|_)/g, '')
    .replace(/%([2-7][\dA-F])/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));

/** Soft hyphens do not reach the Markdown. */
export const keysOf = (quote: string): string[] => (quote.replaceAll('\u00ad', '').match(IN_QUOTE) ?? []).map(keyOf);

/** What a reader of the Markdown sees, with its marks and escapes passed over, and its links' addresses apart. */
export function tokenize(markdown: string): { text: Tokens; addresses: Tokens } {
  const text: Tokens = { keys: [], starts: [], ends: [] };
  const addresses: Tokens = { keys: [], starts: [], ends: [] };
  const add = (tokens: Tokens, key: string, start: number, length: number) => {
    tokens.keys.push(key);
    tokens.starts.push(start);
    tokens.ends.push(start + length);
  };
  for (const { 1: address, 2: token, index } of markdown.matchAll(IN_MARKDOWN)) {
    if (token) add(text, keyOf(token), index, token.length);
    else if (address) add(addresses, addressKey(address), index + ']('.length, address.length);
  }
  return { text, addresses };
}
