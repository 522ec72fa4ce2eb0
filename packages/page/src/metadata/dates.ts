const LOCALES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'pl', 'ru', 'sv'];
const ISO = /(?<!\d)(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.\d+)? ?(Z|[+-]\d\d:?\d\d)?)?/;
/** `1/2/2024` is left out: it could be January or February. */
const WRITTEN = [
  /(?<!\d)(?<year>\d{4})[/.年-] ?(?<month>\d\d?)[/.月-] ?(?<day>\d\d?)(?!\d)/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
  /(?<!\d)(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4})/,
  /(?<!\d)(?<day>\d\d?)(?:\.|st|nd|rd|th|er)? (?:de )?(?<month>\p{L}{3,12})\.?,? (?:de )?(?<year>\d{4})/u,
  /(?<month>\p{L}{3,12})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})/u,
];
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

function monthOf(month: string): number {
  if (/^\d/.test(month)) return Number(month);
  monthNumbers ??= monthNames();
  return monthNumbers.get(month.toLowerCase()) ?? Number.NaN;
}

function dayOf(year = '', month = '', day = ''): string | undefined {
  const number = monthOf(month);
  const date = new Date(Date.UTC(Number(year), number - 1, Number(day)));
  const isReal = Number(year) >= FIRST_YEAR && date.getUTCMonth() === number - 1 && date.getTime() !== 0;
  return isReal ? date.toISOString().slice(0, 10) : undefined;
}

/** The first date in the text as ISO 8601, with its time and offset if they were written that way. */
export function parseDate(text: string | undefined): string | undefined {
  if (!text) return undefined;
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
  return undefined;
}
