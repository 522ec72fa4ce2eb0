import type { Locale } from './locale.ts';
import { numbersIn } from './number.ts';
import { foldWords, plainText, type Reading } from './reading.ts';

const ISO = /^P(?=.*\d)(?:\d+Y)?(?:\d+M)?(?:\d+W)?(?:\d+D)?(?:T(?:\d+H)?(?:\d+M)?(?:\d+S)?)?$/;
const HOUR = 3600;
const DAY = 24 * HOUR;

function isoDuration(total: number): string {
  const part = (count: number, unit: string) => (count >= 1 ? Math.floor(count) + unit : '');
  const time = part((total % DAY) / HOUR, 'H') + part((total % HOUR) / 60, 'M') + part(total % 60, 'S');
  return total ? `P${part(total / DAY, 'D')}${time && `T${time}`}` : 'PT0S';
}

function fromClock(text: string): Reading<string> | undefined {
  const [, first, second, third] = /^(\d{1,4}):([0-5]\d)(?::([0-5]\d))?$/.exec(text) ?? [];
  if (!first) return undefined;
  const minor = Number(first) * 60 + Number(second);
  if (third) return { value: isoDuration(minor * 60 + Number(third)) };
  return { value: isoDuration(minor), doubt: 'was read as minutes and seconds but may mean hours and minutes' };
}

/** An ISO 8601 duration from "1 h 30 min", "1:30:00" and the like. */
export function toDuration(raw: string, locale: Locale): Reading<string> {
  const text = plainText(raw).replace(/(\d*) ?½/, (_, whole) => `${whole || 0}.5`);
  if (ISO.test(text)) return { value: text };
  const clock = fromClock(text);
  if (clock) return clock;

  let total = 0;
  let previous = Number.POSITIVE_INFINITY;
  for (const { end, reading } of numbersIn(text, { ...locale, magnitudes: new Map() })) {
    const word = /^[ -]?([\p{L}\p{M}]+)/u.exec(text.slice(end))?.[1];
    // "1h30" leaves its minutes unnamed.
    const unit = word
      ? locale.timeUnits.get(foldWords(word))
      : previous === HOUR && end === text.length
        ? 60
        : undefined;
    if (!unit || unit >= previous || 'problem' in reading || reading.value < 0)
      return { problem: 'is not one duration' };
    total += reading.value * unit;
    previous = unit;
  }
  return Number.isFinite(previous) ? { value: isoDuration(Math.round(total)) } : { problem: 'holds no duration' };
}

const ISO_PARTS = /^P(?:0+Y)?(?:0+M)?(?:(\d+)W)?(?:(\d+)D)?(?:T?(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/i;
const PART_SECONDS = [7 * DAY, DAY, HOUR, 60, 1];

/** The length of a duration, written in ISO 8601 or in words. */
export function toSeconds(raw: string, locale: Locale): Reading<number> {
  const iso = /^P[\dT]/i.test(raw) ? { value: raw, doubt: undefined } : toDuration(raw, locale);
  if ('problem' in iso) return iso;
  // Without the T, an M counts months.
  const parts = /^P[1-9]\d*M/i.test(iso.value) ? undefined : ISO_PARTS.exec(iso.value)?.slice(1);
  const value = parts?.reduce((sum, count = '0', index) => sum + Number(count) * (PART_SECONDS[index] ?? 0), 0);
  return value === undefined || Number.isNaN(value) ? { problem: 'has no fixed length' } : { value, doubt: iso.doubt };
}
