import { digitsOf, isCalledPhone, isIdentifier } from './context.ts';
import { BREAK, type Span } from './span.ts';

/** Figures with the signs that part a phone number's groups. Each is read once, whatever its length. */
const RUN = /\(?(?:\+ ?)?\d(?:[ \t\r\n]{0,24}[-./()]{0,2} ?\d){6,200}/g;
const GAP = String.raw`(?:\s{1,24}| ?[-.] ?)`;
const END = String.raw`(?!\d|[-.:]\d)`;
const anchored = (pattern: string) => new RegExp(`^(?:${pattern})${END}`);

const INTERNATIONAL = anchored(
  String.raw`\(?\+ ?(?:[17](?:[\s().-]{0,24}\d){10}|[2-689](?:[\s()./-]{0,24}\d){7,14})|00[1-9]\d{0,2}[ (-](?:[ ()./-]{0,3}\d){8,12}`,
);
const NATIONAL = anchored(
  [
    // North America.
    String.raw`(?:1${GAP}?)?(?:\(\d{3}\)${GAP}?\d{3}${GAP}?|[2-9]\d\d(?:${GAP}|/)\d{3}${GAP}|\d{3}-\d{3}-)\d{4}`,
    // An area code in brackets, as in Brazil, Australia and Russia.
    String.raw`\(\d\d\) ?\d{4,5}[ -]\d{4}|(?:8 ?)?\(\d{3,4}\) ?\d{2,3}[ -]\d\d[ -]\d\d|8[ -]\d{3}[ -]\d{3}[ -]\d\d[ -]\d\d`,
    // Mobiles in China and India.
    String.raw`1[3-9]\d[ -]\d{4}[ -]\d{4}|[6-9]\d{4} \d{5}`,
  ].join('|'),
);
/** Most other countries dial a zero before the area code. */
const TRUNK = anchored(
  String.raw`0[1-9](?:${GAP}\d\d){4}|(?:\(0[1-9]\d{0,3}\) ?|0[1-9]\d{0,3}(?:${GAP}| ?/ ?))\d{2}(?:(?:\s{1,24}|-)?\d){4,7}`,
);
/** After a label, any figures of a phone number's length will do. */
const LABELLED = anchored(String.raw`\(?\+? ?\d(?:[ ()./-]{0,3}\d){6,14}`);
/** With fewer digits, a leading zero is more often a postal code or a part number. */
const FEWEST_TRUNK_DIGITS = 10;

/** Dates and spans of years. */
const DATE =
  /^(?:\d\d[-./]\d\d[-./]\d\d \d\d[.:]\d\d|\d\d?([-./ ])\d\d?\1(?:19|20)\d\d|(?:19|20)\d\d([-./])\d\d?\2\d\d?|(?:19|20)\d\d ?- ?(?:19|20)\d\d)(?!\d)/;
/** A decimal, an IP address, or a signed amount in thousands. */
const QUANTITY = /^\+?\d{1,3}\.\d{1,8}(?:$|[ -]+\d+\.)|^\d{1,3}(?:\.\d{1,3}){3}$|^\+ ?\d{1,3}(?:[ .]\d{3}){2}$/;
const UNIT = /^(?: ?[%°€]|[a-z_]|-[a-z]{1,4}\d)/i;
const EXTENSION = /^(?:x|ext)/i;
/** Characters enough for a number with wide gaps. */
const LONGEST_PHONE = 120;

function phoneAt(text: string, start: number): string | undefined {
  const rest = text.slice(start, start + LONGEST_PHONE).split(BREAK, 1)[0] ?? '';
  if (DATE.test(rest)) return undefined;
  const trunk = TRUNK.exec(rest)?.[0];
  const formed =
    INTERNATIONAL.exec(rest)?.[0] ??
    NATIONAL.exec(rest)?.[0] ??
    (trunk && digitsOf(trunk).length >= FEWEST_TRUNK_DIGITS ? trunk : undefined);
  const phone = formed ?? LABELLED.exec(rest)?.[0];
  if (!phone || QUANTITY.test(phone)) return undefined;
  if (isCalledPhone(text, start)) return phone;
  const after = rest.slice(phone.length);
  const isJoined = /[\w\p{Sc}#]$|\w[-+]$|\d\.$/u.test(text.slice(Math.max(0, start - 2), start));
  const isCode = (isJoined && !/^[+(]/.test(phone)) || (UNIT.test(after) && !EXTENSION.test(after));
  const isSum = phone.startsWith('+') && /\d/.test(text[start - 1] ?? '');
  return formed && !isCode && !isSum && (/^\+\d+ /.test(phone) || !isIdentifier(text, start)) ? phone : undefined;
}

export function* findPhones(text: string): Generator<Span> {
  let end = 0;
  for (const { 0: run, index } of text.matchAll(RUN)) {
    // A number may follow a postal code or another number, but does not start within a group.
    for (const group of run.matchAll(/^.|(?<=[\s/])[\d(]|(?<=^\()[\d+]/g)) {
      const start = index + group.index;
      const phone = start >= end && phoneAt(text, start);
      if (!phone) continue;
      end = start + phone.length;
      const isAside = /^\([^)]*(?:\(|$)/.test(phone);
      yield { start: start + Number(isAside), end, kind: 'phone' };
    }
  }
}
