import type { Locale } from './locale.ts';
import { foldWords, type Reading } from './reading.ts';

export interface DateMention {
  start: number;
  end: number;
  reading: Reading<string>;
  /** The date with day and month exchanged, when that is as likely. */
  swapped?: string;
}

const WORD = String.raw`(?<![\p{L}\p{M}])[\p{L}\p{M}]{2,20}`;
const DAY = String.raw`(?<day>\d{1,2})(?:st|nd|rd|th|er|º|\.)?`;
const YEAR = String.raw`(?<year>\d{4})`;
const FORMS = [
  String.raw`${YEAR} ?[-/.年년] ?(?<month>\d{1,2}) ?[-/.月월] ?(?<day>\d{1,2})`,
  String.raw`(?<!\d\.)(?<first>\d{1,2})(?<mark>[-/.]) ?(?<second>\d{1,2})\k<mark> ?(?<year>\d{4}|\d\d)`,
  String.raw`${DAY}[ -]?(?:(?:of|de) |d['’])?(?<name>${WORD})\.?,?[ -](?:del? )?${YEAR}`,
  String.raw`(?<name>${WORD})\.? ${DAY}(?:, ?| )${YEAR}`,
  String.raw`${YEAR}\.? (?<name>${WORD})\.? ${DAY}`,
].map((form) => new RegExp(String.raw`(?<!\d)${form}(?!\d)`, 'giu'));

/** POSIX reads two-digit years from 69 up as the 1900s. */
const CENTURY_PIVOT = 69;
/** Thai pages count from 543 BC and Persian ones from AD 622; such a year must not pass as Gregorian. */
const isOtherEra = (year: number, { language = '' }: Locale) =>
  year > 2400 || (year < 1500 && /^(?:fa|ar|ps)\b/.test(language));

function isoDate(year: number, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.toISOString().slice(0, 10) : undefined;
}

type Parts = Partial<Record<string, string>>;
type Found = Pick<DateMention, 'reading' | 'swapped'>;

const found = (value: string | undefined, doubt?: string): Found => ({
  reading: value ? { value, doubt } : { problem: 'is not a real date' },
});

function readNumeric({ first, second, mark, year: written = '' }: Parts, { dateOrder, language }: Locale): Found {
  const isShort = written.length === 2;
  const fullYear = (year: number) => (isShort ? year + (year < CENTURY_PIVOT ? 2000 : 1900) : year);
  if (isShort && dateOrder === 'year' && mark !== '.') {
    const value = isoDate(fullYear(Number(first)), Number(second), Number(written));
    return found(value, `was read as ${value}, but its year has only two digits`);
  }
  const year = fullYear(Number(written));
  const dayFirst = isoDate(year, Number(second), Number(first));
  const monthFirst = isoDate(year, Number(first), Number(second));
  const prefersDay = dateOrder === 'day' || (dateOrder !== 'month' && mark === '.');
  const [value, swapped] = prefersDay ? [dayFirst, monthFirst] : [monthFirst, dayFirst];
  if (!value || !swapped || value === swapped || dateOrder === 'day' || dateOrder === 'month') {
    return found(
      value ?? swapped,
      isShort ? `was read as ${value ?? swapped}, but its year has only two digits` : undefined,
    );
  }
  const why = language ? `the language "${language}" does not say which comes first` : 'the page declares no language';
  return { ...found(value, `was read as ${value} but may mean ${swapped}: ${why}`), swapped };
}

function read(parts: Parts, locale: Locale): Found | undefined {
  const month = parts.name ? locale.months.get(foldWords(parts.name)) : Number(parts.month);
  if (month === undefined) return undefined;
  if (parts.year?.length === 4 && isOtherEra(Number(parts.year), locale)) {
    return { reading: { problem: 'is not in the Gregorian calendar' } };
  }
  return parts.first ? readNumeric(parts, locale) : found(isoDate(Number(parts.year), month, Number(parts.day)));
}

/** Every full date in a text that `plainText` has cleaned. */
export function* datesIn(text: string, locale: Locale): Generator<DateMention> {
  for (const form of FORMS) {
    for (const { 0: whole, index: start, groups = {} } of text.matchAll(form)) {
      const date = read(groups, locale);
      if (date) yield { ...date, start, end: start + whole.length };
    }
  }
}
