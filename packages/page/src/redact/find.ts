import { decodeHTML } from 'entities';
import { findCards, findIbans } from './accounts.ts';
import { findEmails } from './emails.ts';
import { findPhones } from './phones.ts';
import { BREAK, type Span } from './span.ts';

/** The ways of addresses, HTML, scripts, Markdown and typography to write a character as something else. */
const DISGUISE =
  /%(?:[2-7][\da-f]|0[9ad]|c[2-9a-f]%[89ab][\da-f])|&#x?[\da-f]{1,7};?|&[a-z]{2,14};|\\(?:u[\da-f]{4}|x[\da-f]{2}|[nrtbf\\/"'_.+@()-])|[\u00a0\u00ad\u2000-\u2015\u202a-\u202f\u2060\u2212\u3000\ufeff\uff01-\uff5e]| ?[[({](?:at|dot)[\])}] ?/gi;
/** An address in a JSON string in an attribute has three layers. */
const MOST_LAYERS = 3;

function plainOf(written: string): string {
  if (written.startsWith('%')) return decodeURIComponent(written);
  if (written.startsWith('&')) return decodeHTML(written);
  if (/^\\[ux]/i.test(written)) return String.fromCharCode(Number.parseInt(written.slice(2), 16));
  if (written.startsWith('\\')) return /[a-z]/i.test(written) ? BREAK : written.slice(1);
  if (written.length > 1) return /at/i.test(written) ? '@' : '.';
  if (/\p{Cf}/u.test(written)) return '';
  return /[\p{Pd}−]/u.test(written) ? '-' : written.normalize('NFKC');
}

/** From `at` in the plain text on, the written text is `shift` characters further. */
interface Shift {
  at: number;
  shift: number;
}

function shiftAt(shifts: Shift[], offset: number): number {
  let [low, high] = [0, shifts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((shifts[middle]?.at ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return shifts[low - 1]?.shift ?? 0;
}

/** The shortest address, `a@b.cc`, and so the shortest value. */
const SHORTEST_VALUE = 6;
/** An `@` or some figures, plain or disguised. Most attributes have neither. */
const MAY_HOLD_VALUE = /[@&%\\\u00a0-\uffff]|[[({]at|\d(?:\D{0,27}\d){6}/i;

/** Every number that is masked has this many figures close together. Most text has none, and is read only once. */
const FIGURES = /\d(?:[\s()./-]{0,27}\d){6}/;

function findPlain(text: string): Span[] {
  const numbers = FIGURES.test(text) ? [...findCards(text), ...findPhones(text)] : [];
  return [...findEmails(text), ...findIbans(text), ...numbers];
}

/** The personal values in a text, however they are escaped. They may overlap. */
export function findSpans(text: string, layers = MOST_LAYERS): Span[] {
  if (text.length < SHORTEST_VALUE || !MAY_HOLD_VALUE.test(text)) return [];
  const shifts: Shift[] = [];
  let shift = 0;
  const decode = (written: string, index: number) => {
    const character = plainOf(written);
    shift += written.length - character.length;
    if (written.length !== character.length) shifts.push({ at: index + written.length - shift, shift });
    return character;
  };
  const plain = layers ? text.replace(DISGUISE, decode) : text;
  if (plain === text) return findPlain(text);
  return findSpans(plain, layers - 1).map(({ start, end, kind }) => ({
    start: start + shiftAt(shifts, start),
    end: end + shiftAt(shifts, end),
    kind,
  }));
}
