import type { Shape } from '../schema/shape.ts';
import { toBoolean, toChoice } from './choice.ts';
import { toDuration } from './duration.ts';
import type { Locale } from './locale.ts';
import { toNumber } from './number.ts';
import type { Reading } from './reading.ts';
import { toDate, toTime, toTimestamp } from './timestamp.ts';

export interface Setting {
  locale: Locale;
  baseUrl: string;
}

/** What a scalar is read as. */
export type Kind =
  'number' | 'boolean' | 'choice' | 'date' | 'date-time' | 'time' | 'duration' | 'url' | 'email' | 'text';

const KIND_OF_FORMAT = new Map<unknown, Kind>([
  ['date', 'date'],
  ['date-time', 'date-time'],
  ['time', 'time'],
  ['duration', 'duration'],
  ['email', 'email'],
  ...['uri', 'url', 'iri', 'uri-reference'].map((format): [string, Kind] => [format, 'url']),
]);

/** No number, date or choice is stated at such length, and the bound keeps their patterns cheap. */
export const LONGEST_VALUE = 1000;

export interface Target {
  kind: Kind;
  shape: Shape;
}

function kindsOf(shape: Shape): Kind[] {
  const { types = ['string'], choices } = shape;
  const kinds: Kind[] = [];
  if (types.includes('number') || types.includes('integer')) kinds.push('number');
  if (types.includes('boolean')) kinds.push('boolean');
  if (types.includes('string'))
    kinds.push(choices ? 'choice' : (KIND_OF_FORMAT.get(shape.keyword('format')) ?? 'text'));
  return kinds;
}

/** The scalars that a shape takes. Plain text comes last, since it takes anything. */
export function targetsOf(shape: Shape): Target[] {
  const targets = shape.alternatives.flatMap((one) => kindsOf(one).map((kind) => ({ kind, shape: one })));
  return targets.sort((a, b) => Number(a.kind === 'text') - Number(b.kind === 'text'));
}

export function toUrl(text: string, baseUrl: string): Reading<string> {
  if (!URL.canParse(text, baseUrl)) return { problem: 'is not a URL' };
  const url = new URL(text, baseUrl);
  if (url.protocol === 'javascript:') return { problem: 'is a script, not an address' };
  // Browsers leave these characters as they are, but RFC 3986, which validators follow, forbids them.
  const start = url.origin === 'null' || url.username ? 0 : url.origin.length;
  return {
    value:
      url.href.slice(0, start) +
      url.href.slice(start).replace(/[ "<>[\\\]^`{|}]|%(?![\da-f]{2})/gi, encodeURIComponent),
  };
}

function toEmail(text: string): Reading<string> {
  const [value, ...others] = new Set(text.match(/(?<![\w.+'%-])[\w.+'%-]+@[\w-]+(?:\.[\w-]+)+/g));
  return value && !others.length ? { value } : { problem: 'is not one e-mail address' };
}

function convertTo({ kind, shape }: Target, text: string, { locale, baseUrl }: Setting): Reading {
  if (kind === 'text') return { value: text };
  // Any words would resolve as a relative address.
  if (kind === 'url')
    return /^(?:[a-z]+:|\.{0,2}\/|[?#])/i.test(text) ? toUrl(text, baseUrl) : { problem: 'is not a URL' };
  if (text.length > LONGEST_VALUE) return { problem: `is too long for a ${kind}; use a narrower selector` };
  switch (kind) {
    case 'number':
      return toNumber(text, locale, {
        isWhole: !shape.types?.includes('number'),
        isRatio: shape.keyword('maximum') === 1,
      });
    case 'boolean':
      return toBoolean(text);
    case 'choice':
      return toChoice(text, shape.choices?.filter((choice) => typeof choice === 'string') ?? []);
    case 'date':
      return toDate(text, locale);
    case 'date-time':
      return toTimestamp(text, locale);
    case 'time':
      return toTime(text);
    case 'duration':
      return toDuration(text, locale);
    case 'email':
      return toEmail(text);
  }
}

/** Reads `text` as the first of `targets` that takes it. */
export function convert(text: string, targets: Target[], setting: Setting): Reading {
  // Where free text is welcome too, "AB-123" and "007" are codes, not quantities.
  const takesText = targets.some(({ kind, shape }) => kind === 'text' && !shape.keyword('pattern'));
  const isCode = takesText && /\p{L}|^0\d/u.test(text);
  let refusal: Reading | undefined;
  for (const target of targets) {
    if (isCode && target.kind === 'number') continue;
    const reading = convertTo(target, text, setting);
    if ('value' in reading) return reading;
    refusal ??= reading;
  }
  return refusal ?? { problem: "does not fit the field's type" };
}
