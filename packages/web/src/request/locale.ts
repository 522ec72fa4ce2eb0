import type { PageRequest } from './page-request.ts';

type Location = PageRequest['location'];

/** The most populous zone of the countries where it is not the first in ICU's alphabetical list. */
const MAIN_ZONES: Record<string, string> = {
  AU: 'Australia/Sydney',
  BR: 'America/Sao_Paulo',
  CA: 'America/Toronto',
  CL: 'America/Santiago',
  ES: 'Europe/Madrid',
  KZ: 'Asia/Almaty',
  MN: 'Asia/Ulaanbaatar',
  MX: 'America/Mexico_City',
  PT: 'Europe/Lisbon',
  RU: 'Europe/Moscow',
  UA: 'Europe/Kiev',
  US: 'America/New_York',
};

/** With this many, the weights run from 1 down to 0.1. */
const MAX_LANGUAGES = 10;

function parseLocale(tag: string): Intl.Locale | undefined {
  try {
    return new Intl.Locale(tag.trim().replaceAll('_', '-'));
  } catch {
    return undefined;
  }
}

const countryOf = (location: Location) => (location?.country ? parseLocale(`und-${location.country}`) : undefined);

/** The caller's languages, else the main language of the country, else American English. */
export function languagesOf(location: Location): [string, ...string[]] {
  const [first, ...rest] = (location?.languages ?? []).flatMap((tag) => parseLocale(tag)?.baseName ?? []);
  if (first) return [first, ...rest];
  const country = countryOf(location)?.maximize();
  return country?.language && country.region ? [`${country.language}-${country.region}`] : ['en-US'];
}

export function acceptLanguage(location: Location): string {
  const tags = languagesOf(location);
  return [...new Set([...tags, ...tags.map((tag) => tag.replace(/-.*/, ''))])]
    .slice(0, MAX_LANGUAGES)
    .map((tag, rank) => (rank === 0 ? tag : `${tag};q=0.${MAX_LANGUAGES - rank}`))
    .join(',');
}

export function timeZoneOf(location: Location): string | undefined {
  const country: (Intl.Locale & { timeZones?: string[]; getTimeZones?(): string[] }) | undefined = countryOf(location);
  // Node 20 has the property, and later versions the method.
  return MAIN_ZONES[country?.region ?? ''] ?? (country?.getTimeZones?.() ?? country?.timeZones)?.[0];
}
