import { datesIn } from './date.ts';
import type { Locale } from './locale.ts';
import { plainText, type Reading } from './reading.ts';

const CLOCK =
  /(?<![\d:+-])(?<hour>\d{1,2})(?:(?:[:h時时]| h |\.(?=\d\d ?(?:[ap]\.?m|uhr)))(?<minute>\d\d)(?::(?<second>\d\d)(?<fraction>\.\d+)?)?|(?= ?(?:[ap]\.?m|uhr)\b))(?: ?(?<half>[ap])\.? ?m\b\.?| uhr)?/i;
const ZONE =
  /^ ?\(?(?:(?:UTC|GMT)?(?<sign>[+−-])(?<hours>\d\d|(?<=T.|C.)\d):?(?<minutes>\d\d)?(?![\d:])|(?<name>Z|[A-Z]{3,4})\b)/;
/** The end of "10:00-12:00", which must not pass for an offset. */
const RANGE_END = /^ ?(?:[-–]|to) ?(?<hour>\d{1,2})(?::\d\d)?(?![\d:])(?: ?(?<half>[ap])\.?m\b\.?)?/i;
/** Only abbreviations with one meaning: CST, IST and BST each name several zones. */
const ZONE_OFFSETS = new Map(
  Object.entries({
    Z: 'Z UTC GMT',
    '+01:00': 'CET MEZ',
    '+02:00': 'CEST MESZ EET',
    '+03:00': 'EEST MSK',
    '+09:00': 'JST KST',
    '+10:00': 'AEST',
    '+11:00': 'AEDT',
    '-04:00': 'EDT',
    '-05:00': 'EST CDT',
    '-06:00': 'MDT',
    '-07:00': 'PDT',
    '-08:00': 'PST',
  }).flatMap(([offset, names]) => names.split(' ').map((name) => [name, offset] as const)),
);
/** Seconds or milliseconds since 1970, for the years 2001 to 2033. */
const UNIX_TIME = /^1\d{9}(?:\d{3})?$/;

const fromUnix = (text: string) => new Date(Number(text.padEnd(13, '0'))).toISOString().replace('.000', '');

function offsetAt(text: string): string | undefined {
  const { sign, hours = '', minutes = '00', name = '' } = ZONE.exec(text)?.groups ?? {};
  return sign ? `${sign === '+' ? '+' : '-'}${hours.padStart(2, '0')}:${minutes}` : ZONE_OFFSETS.get(name);
}

/** The first time of day in a text, as `HH:MM:SS`, and its offset if one is stated. */
export function clockIn(text: string): { time: string; offset: string | undefined } | undefined {
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const { hour: written, minute = '00', second = '00', fraction = '', half } = match.groups ?? {};
  const after = text.slice(match.index + match[0].length);
  const isIso = text[match.index - 1] === 'T' || match.groups?.second !== undefined;
  const range = isIso ? null : RANGE_END.exec(after);
  // In "7:00-9:00 pm", both ends are in the evening.
  const sharedHalf = Number(written) % 12 <= Number(range?.groups?.hour) % 12 ? range?.groups?.half : undefined;
  const isAfternoon = (half ?? sharedHalf)?.toLowerCase() === 'p' || /午後|下午|晚上|오후/.test(text);
  const hour = half || isAfternoon ? (Number(written) % 12) + (isAfternoon ? 12 : 0) : Number(written);
  if (hour > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  const time = `${String(hour).padStart(2, '0')}:${minute}:${second}${fraction}`;
  return { time, offset: offsetAt(after.slice(range?.[0].length)) };
}

export function toTime(raw: string): Reading<string> {
  const clock = clockIn(plainText(raw));
  if (!clock) return { problem: 'holds no time of day' };
  const doubt = clock.offset ? undefined : 'names no clear time zone, so it was read as UTC';
  return { value: clock.time + (clock.offset ?? 'Z'), doubt };
}

function splitDate(raw: string, locale: Locale): { date: Reading<string>; rest: string } {
  const plain = plainText(raw);
  const text = UNIX_TIME.test(plain) ? fromUnix(plain) : plain;
  const [first, ...others] = datesIn(text, locale);
  if (!first) return { date: { problem: 'holds no date with a day, a month and a year' }, rest: '' };
  const dayOf = ({ reading }: typeof first) => ('value' in reading ? reading.value : undefined);
  if (others.some((other) => dayOf(other) !== dayOf(first))) {
    return { date: { problem: 'holds several dates; pick one with `pattern` or a narrower selector' }, rest: '' };
  }
  return { date: first.reading, rest: `${text.slice(0, first.start)} ; ${text.slice(first.end)}` };
}

export const toDate = (raw: string, locale: Locale): Reading<string> => splitDate(raw, locale).date;

export function toTimestamp(raw: string, locale: Locale): Reading<string> {
  const { date, rest } = splitDate(raw, locale);
  if ('problem' in date) return date;
  const stated = toTime(rest);
  const time =
    'value' in stated ? stated : { value: '00:00:00Z', doubt: 'has no time, so it was read as midnight UTC' };
  return { value: `${date.value}T${time.value}`, doubt: [date.doubt, time.doubt].filter(Boolean).join('; and it ') };
}
