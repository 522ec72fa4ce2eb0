const LOCALES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'pl', 'ru', 'sv', 'da', 'nb', 'tr', 'id', 'ro', 'uk', 'el'];
const ISO = /(?<!\d)(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.\d+)? ?(Z|[+-]\d\d:?\d\d)?)?/;
const SLASHED = /(?<![\d/-])(\d\d?)[/-](\d\d?)[/-](\d{4})(?!\d)/;
/** Languages whose writers all put the day first. English ones differ by country. */
const DAY_FIRST = /^(?:de|fr|es|it|pt|nl|pl|ru|tr|id|ro|uk|el|vi|da|nb|no|en-(?:gb|au|ie|nz|in))\b/i;
const WRITTEN = [
  /(?<!\d)(?<year>\d{4})[/.年년-] ?(?<month>\d\d?)[/.月월-] ?(?<day>\d\d?)(?!\d)/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
  /(?<!\d)(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4})/,
  /(?<![\w.]|[vV]ersion )(?<day>\d\d)\.(?<month>\d\d)\.(?<year>[0-3]\d)(?![\d.])/,
  /(?<!\d)(?<day>\d\d?)(?:\.|st|nd|rd|th|er)? (?:de )?(?<month>\p{L}{3,12})\.?,? (?:de )?(?<year>\d{4})/u,
  /(?<month>\p{L}{3,12})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})/u,
];
const NAMED_MONTH = /(?:\d\d?\.? (?:de )?)?(?<!\p{L})(\p{L}{3,12})\.?,? (?:de )?(?:\d\d?(?:st|nd|rd|th)?,? )?\d{4}/gu;
/** Earlier years are a system's stand-in for "no date", such as 0001. */
const FIRST_YEAR = 1600;

let monthNumbers: Map<string, number> | undefined;

function monthNames(): Map<string, number> {
  const names = new Map([['sept', 9]]);
  for (const locale of LOCALES) {
    for (const style of ['long', 'short'] as const) {
      const format = new Intl.DateTimeFormat(locale, { month: style, day: 'numeric', timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        const name = format.formatToParts(Date.UTC(2000, month - 1)).find(({ type }) => type === 'month')?.value;
        if (name) names.set(name.toLowerCase().replace('.', ''), month);
      }
    }
  }
  return names;
}

export function monthOf(month: string): number {
  if (/^\d/.test(month)) return Number(month);
  monthNumbers ??= monthNames();
  return monthNumbers.get(month.toLowerCase()) ?? Number.NaN;
}

function dayOf(year = '', month = '', day = ''): string | undefined {
  const number = monthOf(month);
  const fullYear = Number(year.length === 2 ? `20${year}` : year);
  const date = new Date(Date.UTC(fullYear, number - 1, Number(day)));
  const isReal = fullYear >= FIRST_YEAR && date.getUTCMonth() === number - 1 && date.getTime() !== 0;
  return isReal ? date.toISOString().slice(0, 10) : undefined;
}

/** `1/2/2024` could be January or February, so it is read only if the numbers or the language settle that. */
function slashedDay(text: string, language: string): string | undefined {
  const [, first, second, year] = SLASHED.exec(text) ?? [];
  if (!year) return undefined;
  const [dayFirst, monthFirst] = [dayOf(year, second, first), dayOf(year, first, second)];
  return dayFirst && monthFirst && dayFirst !== monthFirst && !DAY_FIRST.test(language)
    ? undefined
    : (dayFirst ?? monthFirst);
}

/** The text with a `|` in place of each date that names its month. */
export const withoutDates = (text: string): string =>
  text.replace(NAMED_MONTH, (date: string, month: string) => (monthOf(month) ? '|' : date));

/** The first date in the text as ISO 8601, with its time and offset if they were written that way. */
export function parseDate(written: string | undefined, language = ''): string | undefined {
  if (!written) return undefined;
  const text = written.normalize();
  const iso = ISO.exec(text);
  if (iso) {
    const [, year, month, day, time, offset = ''] = iso;
    const date = dayOf(year, month, day);
    return date && time ? `${date}T${time}${offset.replace(/(\d\d)(\d\d)$/, '$1:$2')}` : date;
  }
  for (const pattern of WRITTEN) {
    const parts = pattern.exec(text)?.groups;
    const date = parts && dayOf(parts.year, parts.month, parts.day);
    if (date) return date;
  }
  return slashedDay(text, language);
}
