import { convert, type Kind, targetsOf, toUrl } from '../../convert/convert.ts';
import { localeOf } from '../../convert/locale.ts';
import { plainText } from '../../convert/reading.ts';
import type { Shape } from '../../schema/shape.ts';
import { decoded, isSame, tight } from '../compare.ts';
import type { Span } from '../types.ts';
import type { Survey } from './survey.ts';

/** A value, and how to know it in a page's own words. */
export interface Wanted {
  kind: Kind;
  /** The value made `tight`. */
  key: string;
  /** A quick test that spares most texts their conversion. */
  mayHold(text: string): boolean;
  spanIn(text: string): Span | undefined;
  isAddress(written: string): boolean;
}

/** "Tuesday, 4 March 2025 at 7:00 pm EST" is as long as a typed value gets. */
const MOST_WORDS = 8;
/** A typed value is looked for in a line or a sentence, not in running prose. */
const LONGEST_LINE = 240;
const LONGEST_STATE = 40;
const NUMERAL = /[-−]?\p{Nd}+(?:[.,'٫٬]\p{Nd}+| \d{3}(?!\d))*/gu;
const WORD = /[^\s()[\]|]*[^\s()[\]|.,;:]/g;
const SPACED_LETTER = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]/u;

const joins = (left = '', right = '') =>
  (/\d/.test(left) && /\d/.test(right)) || (SPACED_LETTER.test(left) && SPACED_LETTER.test(right));

/** The first place where `key` stands as whole words. */
function literalSpan(text: string, key: string): Span | undefined {
  const folded = tight(text);
  if (folded === key) return [0, text.length];
  if (!folded.includes(key)) return undefined;
  const offsets: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    const length = character > ' ' && character <= '~' ? 1 : tight(character).length;
    for (let count = 0; count < length; count++) offsets.push(at);
  }
  for (let at = folded.indexOf(key); at >= 0; at = folded.indexOf(key, at + key.length)) {
    const [start, end] = [offsets[at] ?? 0, (offsets[at + key.length - 1] ?? 0) + 1];
    if (!joins(text[start - 1], text[start]) && !joins(text[end - 1], text[end])) return [start, end];
  }
  return undefined;
}

/** The stretches that could be a value of this kind, shortest first. */
function* stretches(text: string, kind: Kind): Generator<Span> {
  const words = [...text.matchAll(kind === 'number' ? NUMERAL : WORD)];
  for (let count = 1; count <= (kind === 'number' ? 1 : MOST_WORDS); count++) {
    for (const [at, first] of words.entries()) {
      const last = words[at + count - 1];
      if (last) yield [first.index, last.index + last[0].length];
    }
  }
}

function quickTest(kind: Kind, value: string): (text: string) => boolean {
  if (kind === 'boolean' || kind === 'choice') return (text) => text.length <= LONGEST_STATE;
  if (kind === 'duration' || kind === 'time') return (text) => text.length <= LONGEST_STATE && /\p{Nd}/u.test(text);
  // A number shows its first digits however it is scaled or split, and a date shows the end of its year.
  const digits = kind === 'number' ? (/[1-9]\d?/.exec(value)?.[0].replace(/0$/, '') ?? '0') : value.slice(2, 4);
  return (text) => /\p{Nd}/u.test(text) && plainText(text).replace(/\D/g, '').includes(digits);
}

export const isLiteral = (kind: Kind): boolean => kind === 'text' || kind === 'url' || kind === 'email';

export function wantedOf(value: unknown, shape: Shape, { locale, page: { baseUrl } }: Survey): Wanted {
  const targets = targetsOf(shape);
  const fitting = targets.find(({ kind }) => (kind === 'number' || kind === 'boolean') === (typeof value !== 'string'));
  const kind = fitting?.kind ?? 'text';
  const key = tight(decoded(String(value)));
  const isAddress = (written: string) => {
    // Resolving every link is slow, and an address ends as it is written unless it had to be escaped.
    if (!key.startsWith('http') || !(key.endsWith(tight(written.slice(-4))) || /%|\/$/.test(key))) return false;
    const url = toUrl(written, baseUrl);
    return 'value' in url && isSame(url.value, value);
  };
  if (isLiteral(kind)) {
    const mayHold = (text: string) => text.includes(key);
    return { kind, key, isAddress, mayHold, spanIn: (text) => literalSpan(text, key) };
  }
  const mayHold = quickTest(kind, String(value));
  const gives = (text: string) => {
    const reading = convert(text, targets, { locale: /^\d+\.\d+$/.test(text) ? localeOf('en') : locale, baseUrl });
    return 'value' in reading && isSame(reading.value, value);
  };
  const spanIn = (text: string): Span | undefined => {
    if (text.length > LONGEST_LINE) return undefined;
    if (gives(text) || (kind === 'number' && gives(`${text} `))) return [0, text.length];
    if (kind === 'boolean') return undefined;
    for (const span of stretches(text, kind))
      if (mayHold(text.slice(...span)) && gives(text.slice(...span))) return span;
    return undefined;
  };
  return { kind, key, isAddress, mayHold, spanIn };
}
