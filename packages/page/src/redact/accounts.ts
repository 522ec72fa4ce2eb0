import { digitsOf, isIdentifier } from './context.ts';
import type { Span } from './span.ts';

const GAP = String.raw`(?:[ \t\r\n]{1,24}| ?- ?|\.)`;
/** Looks ahead only, so that a card is found after other figures too. */
const CARD = new RegExp(
  String.raw`(?<!\w|\w[.-])(?=(\d{15,19}|\d{4}${GAP}\d{6}${GAP}\d{4,5}|\d{4}(?:${GAP}\d{4}){3})(?!\w|[.-]\d{4})([ -]\d{3}\b)?)[2-6]`,
  'g',
);
/** Visa; Mastercard, Mir; Maestro; Amex; Diners; JCB; Discover, UnionPay, RuPay. Thirteen digits would be a barcode. */
const ISSUED =
  /^(?:4\d{15}(?:\d{3})?|(?:5[1-5]|2[2-7])\d{14}|(?:50|5[6-8]|63|67)\d{14,17}|3[47]\d{13}|3[0689]\d{12}|35\d{14,17}|6[0245]\d{14,17})$/;

function isCard(written: string): boolean {
  const digits = digitsOf(written);
  const terms = [...digits].reverse().map((digit, place) => Number(digit) * (1 + (place % 2)));
  return ISSUED.test(digits) && terms.reduce((sum, term) => sum + (term > 9 ? term - 9 : term), 0) % 10 === 0;
}

export function* findCards(text: string): Generator<Span> {
  for (const { 1: number = '', 2: more = '', index: start } of text.matchAll(CARD)) {
    const card = [number + more, number].find(isCard);
    // Identifiers are not written with spaces, whatever their label.
    if (card && (/\s/.test(card) || !isIdentifier(text, start)))
      yield { start, end: start + card.length, kind: 'card' };
  }
}

/** The countries of the IBAN registry, by the length of their numbers. */
const COUNTRIES = {
  15: 'NO',
  16: 'BE',
  18: 'DK FI FK FO GL NL SD',
  19: 'MK SI',
  20: 'AT BA EE KZ LT LU MN XK',
  21: 'CH HR LI LV',
  22: 'BG BH CR DE GB GE IE ME RS VA',
  23: 'AE GI IL IQ OM SO TL',
  24: 'AD CZ ES MD PK RO SA SE SK TN VG',
  25: 'LY PT ST',
  26: 'IS TR',
  27: 'BI DJ FR GR IT MC MR SM',
  28: 'AL AZ BY CY DO GT HN HU LB NI PL SV',
  29: 'BR EG PS QA UA',
  30: 'JO KW MU YE',
  31: 'MT SC',
  32: 'LC',
  33: 'RU',
};
const IBAN_OF_COUNTRY = new Map(
  Object.entries(COUNTRIES).flatMap(([length, countries]) => {
    const pattern = new RegExp(String.raw`..(?:${GAP}?[a-z\d]){${Number(length) - 2}}(?![a-z\d])`, 'iy');
    return countries.split(' ').map((country) => [country, pattern] as const);
  }),
);

function isIban(written: string): boolean {
  const plain = written.replace(/\W/g, '');
  const values = [...plain.slice(4), ...plain.slice(0, 4)].map((character) => Number.parseInt(character, 36));
  return values.reduce((rest, value) => (rest * (value > 9 ? 100 : 10) + value) % 97, 0) === 1;
}

export function* findIbans(text: string): Generator<Span> {
  for (const { 0: opening, 1: country = '', index } of text.matchAll(/\b(?:iban)?([a-z]{2})(?= ?\d\d)/gi)) {
    const pattern = IBAN_OF_COUNTRY.get(country.toUpperCase());
    if (!pattern) continue;
    const start = index + opening.length - country.length;
    pattern.lastIndex = start;
    const [iban] = pattern.exec(text) ?? [];
    if (iban && isIban(iban)) yield { start, end: start + iban.length, kind: 'iban' };
  }
}
