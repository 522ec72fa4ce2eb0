import { datesIn } from '../convert/date.ts';
import { toDuration } from '../convert/duration.ts';
import type { Locale } from '../convert/locale.ts';
import { numbersIn } from '../convert/number.ts';
import { plainText } from '../convert/reading.ts';
import { clockIn } from '../convert/timestamp.ts';
import { LINK_TAIL } from '../evidence/tokens.ts';

/** A value, in its JSON form, to the words that state it. */
export type Statements = Map<unknown, string>;

const MARKUP = new RegExp(String.raw`${LINK_TAIL}|^ *(?:\d+\.|-) |[\\*_\x60[\]]`, 'gmu');
const TIME_SPAN =
  /(?<![\d.,])\d[\d.,]{0,8} ?\p{L}{1,12}(?:\.?,? ?\d{1,2}(?: ?\p{L}{1,12})?){0,2}|\d{1,3}(?::\d\d){1,2}/gu;
/** A date's time of day stands within this many characters of it. */
const CLOCK_REACH = 40;

/** The lines of a page's Markdown as plain text. */
export const linesOf = (markdown: string): string[] =>
  markdown.replace(MARKUP, '').split('\n').map(plainText).filter(Boolean);

function collect(lines: string[], read: (line: string) => Iterable<[unknown, string]>): Statements {
  const statements: Statements = new Map();
  for (const line of lines)
    for (const [value, quote] of read(line)) if (!statements.has(value)) statements.set(value, quote);
  return statements;
}

export function statedNumbers(lines: string[], locale: Locale): Statements {
  const readers = (locale.decimal ? [locale.decimal] : (['.', ','] as const)).map((decimal) => ({
    ...locale,
    decimal,
  }));
  return collect(lines, function* (line) {
    for (const reader of readers) {
      for (const { start, end, reading } of numbersIn(line, reader)) {
        if ('problem' in reading) continue;
        const quote = line.slice(start, end);
        yield [reading.value, quote];
        // "-20%" is also a discount of 20, or of 0.2.
        if (!/^ ?%/.test(line.slice(end, end + 2))) continue;
        yield [Math.abs(reading.value), quote];
        yield [Number(`${Math.abs(reading.value)}e-2`), `${quote}%`];
      }
    }
  });
}

/** Dates as `YYYY-MM-DD`, also with `THH:MM`; times of day as `HH:MM`; and ISO durations. */
export function statedTimes(lines: string[], locale: Locale): Statements {
  return collect(lines, function* (line) {
    if (!/\d/.test(line)) return;
    for (const { start, end, reading, swapped } of datesIn(line, locale)) {
      if ('problem' in reading) continue;
      const quote = line.slice(start, end);
      const clock =
        clockIn(line.slice(end, end + CLOCK_REACH)) ?? clockIn(line.slice(Math.max(0, start - CLOCK_REACH), start));
      for (const date of swapped ? [reading.value, swapped] : [reading.value]) {
        yield [date, quote];
        if (clock) yield [`${date}T${clock.time.slice(0, 5)}`, quote];
      }
    }
    for (const [quote] of line.matchAll(/(?<!\d)\d{1,2}(?:[:h]\d\d(?: ?[ap]\.?m)?| ?[ap]\.?m)/gi)) {
      yield [clockIn(quote)?.time.slice(0, 5), quote];
    }
    for (const [quote] of line.matchAll(TIME_SPAN)) {
      const duration = toDuration(quote, locale);
      if ('value' in duration) yield [duration.value, quote];
    }
  });
}
