import { LRUCache } from 'lru-cache';
import { foldWords } from './reading.ts';

export type DateOrder = 'day' | 'month' | 'year';

/** How a page's language writes numbers and dates. Undefined means that the language does not say. */
export interface Locale {
  language: string | undefined;
  decimal: '.' | ',' | undefined;
  /** What a numeric date starts with. */
  dateOrder: DateOrder | undefined;
  /** Folded names, the page's own and the English ones, to 1–12. */
  months: Map<string, number>;
  /** Folded unit names to seconds. */
  timeUnits: Map<string, number>;
  /** Folded suffixes such as "k" or "Mio." to powers of ten. */
  magnitudes: Map<string, number>;
}

const SECONDS = { week: 604_800, day: 86_400, hour: 3600, minute: 60, second: 1 };
const COMMON_UNITS = { mins: 60, hrs: 3600, secs: 1, wks: 604_800 };
const COMMON_MAGNITUDES = {
  bn: 9,
  mn: 6,
  millions: 6,
  lakh: 5,
  lakhs: 5,
  crore: 7,
  crores: 7,
  万: 4,
  萬: 4,
  亿: 8,
  億: 8,
  만: 4,
};
/** One count for each plural form that languages have. */
const PLURAL_SAMPLES = [1, 2, 5];

function monthNames(tag: string): [string, number][] {
  return (['long', 'short'] as const).flatMap((month) =>
    // Slavic languages and Greek inflect the month when a day stands beside it.
    [undefined, 'numeric' as const].flatMap((day) => {
      const format = new Intl.DateTimeFormat(tag, { month, day, calendar: 'gregory', timeZone: 'UTC' });
      return Array.from({ length: 12 }, (_, index): [string, number] => {
        const name = format.formatToParts(Date.UTC(2021, index, 15)).find((part) => part.type === 'month')?.value;
        return [foldWords(name?.split(/[ ’']/).at(-1) ?? ''), index + 1];
      });
    }),
  );
}

function wordsOf(format: Intl.NumberFormat, value: number, type: string): string {
  const parts = format.formatToParts(value).filter((part) => part.type === type);
  return foldWords(parts.map((part) => part.value).join(''));
}

function unitNames(tag: string): [string, number][] {
  return Object.entries(SECONDS).flatMap(([unit, seconds]) =>
    (['long', 'short', 'narrow'] as const).flatMap((unitDisplay) => {
      const format = new Intl.NumberFormat(tag, { style: 'unit', unit, unitDisplay });
      return PLURAL_SAMPLES.map((count): [string, number] => [wordsOf(format, count, 'unit'), seconds]);
    }),
  );
}

function magnitudeNames(tag: string): [string, number][] {
  return (['long', 'short'] as const).flatMap((compactDisplay) => {
    const format = new Intl.NumberFormat(tag, { notation: 'compact', compactDisplay, numberingSystem: 'latn' });
    return [3, 4, 5, 6, 7, 8, 9, 12].flatMap((power) =>
      PLURAL_SAMPLES.filter((count) => wordsOf(format, count * 10 ** power, 'integer') === String(count)).map(
        (count): [string, number] => [wordsOf(format, count * 10 ** power, 'compact'), power],
      ),
    );
  });
}

function supportedTag(language: string | undefined): string | undefined {
  try {
    return Intl.NumberFormat.supportedLocalesOf(language?.trim().replaceAll('_', '-') || [])[0];
  } catch {
    return undefined;
  }
}

function dateOrderOf(tag: string): DateOrder | undefined {
  // English with no region is written in both orders.
  if (tag === 'en') return undefined;
  const types = new Intl.DateTimeFormat(tag).formatToParts(0).map((part) => part.type);
  return types.find((type) => type === 'day' || type === 'month' || type === 'year');
}

function describe(tag: string | undefined): Locale {
  const tags = tag && tag !== 'en' ? ['en', tag] : ['en'];
  const table = (common: Record<string, number>, names: (tag: string) => [string, number][]) =>
    new Map(
      [...Object.entries(common), ...tags.flatMap(names)]
        .map(([name, value]) => [foldWords(name), value] as const)
        .filter(([name]) => /\p{L}/u.test(name)),
    );
  const writesComma = tag && new Intl.NumberFormat(tag, { numberingSystem: 'latn' }).format(0.5).includes(',');
  return {
    language: tag,
    decimal: tag === undefined ? undefined : writesComma ? ',' : '.',
    dateOrder: tag === undefined ? undefined : dateOrderOf(tag),
    months: table({ sept: 9 }, monthNames),
    timeUnits: table(COMMON_UNITS, unitNames),
    magnitudes: table(COMMON_MAGNITUDES, magnitudeNames),
  };
}

/** Pages choose their tags, so the cache needs a bound. */
const cache = new LRUCache<string, Locale>({ max: 100, memoMethod: (tag) => describe(supportedTag(tag)) });

export const localeOf = (language: string | undefined): Locale => cache.memo(language ?? '');
