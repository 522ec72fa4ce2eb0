import type { Locale } from './locale.ts';
import { NUMERAL, readNumeral, SURE_DECIMAL } from './numeral.ts';
import { foldWords, plainText, type Reading } from './reading.ts';

const CURRENCY = String.raw`(?:\p{Sc}|(?<!\p{L})(?:${Intl.supportedValuesOf('currency').join('|')}|kr|Kč|zł|Ft|Rs|Rp|Fr|lei|TL)(?!\p{L})|[円元원])`;
export const MONEY = new RegExp(CURRENCY, 'u');
const NUMBERS = new RegExp(`(${NUMERAL})(?:[eE]([+-]?\\d{1,3})(?![\\p{L}\\d]))?`, 'gu');
/** A dash with a space after it is punctuation, unless it opens the text. */
const MINUS = new RegExp(`(?:^[-−–] ?|(?:^|[ (:]|${CURRENCY})[-−–]|−)(?:[A-Z]{0,2}${CURRENCY} ?)?$`, 'u');
const ACCOUNTING = new RegExp(`^\\((?:${CURRENCY} ?[\\d.,]+|[\\d.,]+ ?${CURRENCY})\\)$`, 'u');
const RATING = /^(\D*\d+(?:[.,]\d+)?) ?(?:\/|(?:\p{L}+ ){1,3}) ?(?:5|10|100)(?:[.,]0)?(?![.,]?\d)\D*$/u;
const OUT_OF = /\/|(?<!\p{L})(?:of|von|sur|de|su|van|av|af|z|na|из)(?!\p{L})/u;
const FRACTION = /^(\D*?)(?:(\d+)[ -])?(\d)[/⁄](2|3|4|8|16)(?!\d)(\D*)$/;
/** Signs and suffixes stand this close to their number. */
const CONTEXT_LENGTH = 16;

export interface NumberHints {
  isWhole?: boolean;
  /** The schema wants 0–1, so "15%" is 0.15. */
  isRatio?: boolean;
}

function powerOf(numeral: string, after: string, isMoney: boolean, { magnitudes }: Locale): number {
  const [, gap, word = ''] = /^( ?)([万萬亿億만]|[\p{L}\p{M}]+(?![\p{L}\p{M}\d²³]))/u.exec(after) ?? [];
  // Lone letters are also metres, litres, tonnes and kelvins: 2700K is a lamp's colour.
  const isCompact = (gap ? /[kM]/ : /[kKMB]/).test(word) && !/^\d{4}/.test(numeral);
  const isUnit = /^[a-z]$/i.test(word) && !isMoney && !isCompact;
  return isUnit ? 0 : (magnitudes.get(foldWords(word)) ?? 0);
}

export interface Mention {
  start: number;
  end: number;
  reading: Reading<number>;
}

/** Every number in a text that `plainText` has cleaned. */
export function* numbersIn(text: string, locale: Locale, hints: NumberHints = {}): Generator<Mention> {
  for (const { 0: whole, 1: numeral = '', 2: exponent = 0, index: start } of text.matchAll(NUMBERS)) {
    const end = start + whole.length;
    const before = text.slice(Math.max(0, start - CONTEXT_LENGTH), start);
    const after = text.slice(end, end + CONTEXT_LENGTH);
    const isMoney = MONEY.test(`${before.slice(-5)} ${after.slice(0, 5)}`);
    const power = powerOf(numeral, after, isMoney, locale) - (hints.isRatio && /^ ?[%٪]/.test(after) ? 2 : 0);
    const digits = readNumeral(numeral, {
      decimal: locale.decimal,
      ...(!power && { isMoney, isWhole: hints.isWhole }),
    });
    const sign = MINUS.test(before) ? '-' : '';
    // Scaling in the text avoids binary rounding: 1.1 * 100 is not 110.
    const scaled = (value: string) => Number(`${sign}${value}e${power + Number(exponent)}`) || 0;
    yield { start, end, reading: 'value' in digits ? { ...digits, value: scaled(digits.value) } : digits };
  }
}

/** Rewrites the forms in which one quantity is written with two numbers. */
function simplify(text: string): string {
  const spelled = text.replace(/ ?[¼-¾⅐-⅞]/g, (glyph) => ` ${glyph.trim().normalize('NFKC')}`).trim();
  const [, before, whole = 0, top, bottom, after] =
    FRACTION.exec(spelled) ?? /^(\D*?)(?:(\d+) )?(\d)⁄(\d+)(\D*)$/.exec(spelled) ?? [];
  if (top && Number(top) < Number(bottom)) {
    return before + String(Number(whole) + Number(top) / Number(bottom)).replace('.', SURE_DECIMAL) + after;
  }
  const rating = OUT_OF.test(text) && !MONEY.test(text) ? RATING.exec(text)?.[1] : undefined;
  return rating ?? text.replace(/(?<=\d)€ ?(\d\d)(?![.,]?\d)/, `${SURE_DECIMAL}$1 €`);
}

/** The one number that a text states. */
export function toNumber(raw: string, locale: Locale, hints: NumberHints = {}): Reading<number> {
  const text = simplify(plainText(raw));
  const all = [...numbersIn(text, locale, hints)];
  // The 2 of "85 m2" is part of a word.
  const free = all.filter(({ start }) => !/(?:^|[ \d/])[a-z]{1,2}$/.test(text.slice(Math.max(0, start - 3), start)));
  const [first, ...others] = (free.length ? free : all).map(({ reading }) => reading);
  if (!first) return { problem: 'holds no number' };
  if ('problem' in first) return first;
  if (others.some((other) => 'problem' in other || other.value !== first.value)) {
    return { problem: 'holds several numbers; pick one with `pattern` or a narrower selector' };
  }
  if ((Math.abs(first.value) > Number.MAX_SAFE_INTEGER && !/\de/i.test(text)) || !Number.isFinite(first.value)) {
    return { problem: 'has more digits than a JSON number keeps; ask for a string' };
  }
  if (hints.isWhole && !Number.isInteger(first.value)) return { problem: 'is not a whole number' };
  if (!ACCOUNTING.test(text)) return first;
  return { value: -first.value, doubt: 'was read as negative, as brackets mean in accounts, but they may be an aside' };
}
