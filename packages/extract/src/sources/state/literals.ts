import { parseLenientJson } from '@sheaf/page';

/** An object that is assigned or passed to a function, or JSON that is parsed from a string. */
const OPENING = /[=(,]\s{0,40}(?=\[?\s{0,40}\{\s{0,200}["'\w$]{1,60}\s?:)|JSON\.parse\((?=["'])/g;
/** Scripts with more literals are programs, not data. */
const MOST_LITERALS = 50;
/** Mending is slow, and state of any size is written by a serializer, which needs none. */
const LONGEST_MENDED = 20_000;

function endOfString(code: string, start: number): number {
  const quote = code.charAt(start);
  for (let at = code.indexOf(quote, start + 1); at >= 0; at = code.indexOf(quote, at + 1)) {
    let slashes = 0;
    while (code[at - slashes - 1] === '\\') slashes++;
    if (slashes % 2 === 0) return at + 1;
  }
  return code.length;
}

function endOfLiteral(code: string, start: number): number {
  let depth = 0;
  for (let at = start; at < code.length; ) {
    const character = code[at];
    at = character === '"' || character === "'" ? endOfString(code, at) : at + 1;
    if (character === '{' || character === '[') depth++;
    else if (character === '}' || character === ']') depth--;
    if (depth === 0) return at;
  }
  return code.length;
}

export function parseData(text: string): unknown[] {
  if (text.length <= LONGEST_MENDED) return parseLenientJson(text.replace(/:\s?undefined(?=\s*[,}])/g, ':null'));
  try {
    return [JSON.parse(text.replaceAll('":undefined', '":null'))];
  } catch {
    return [];
  }
}

function parseQuoted(literal: string): unknown[] {
  const inner = literal.slice(1, -1);
  const strict = literal.startsWith('"') ? inner : inner.replace(/\\.|"/g, (piece) => ESCAPES.get(piece) ?? piece);
  const [text] = parseData(`["${strict}"]`).flat();
  return typeof text === 'string' ? parseData(text) : [];
}

const ESCAPES = new Map([
  ['"', '\\"'],
  ["\\'", "'"],
]);

/** The data in a script: `window.__STATE__ = {…}`, `dataLayer.push({…})`, `JSON.parse("…")`. Nothing is run. */
export function* literalsIn(code: string, isWanted: (text: string) => boolean): Generator<unknown> {
  const opening = new RegExp(OPENING);
  for (let count = 0; count < MOST_LITERALS && opening.test(code); count++) {
    const start = opening.lastIndex;
    opening.lastIndex = endOfLiteral(code, start);
    const literal = code.slice(start, opening.lastIndex);
    if (isWanted(literal)) yield* /^["']/.test(literal) ? parseQuoted(literal) : parseData(literal);
  }
}
