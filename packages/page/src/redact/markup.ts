import type { Element } from '../dom/nodes.ts';
import { BLOCK, UNSEEN } from '../dom/tags.ts';
import { BREAK } from './span.ts';
import { type Piece, redactLabelled, redactText } from './text.ts';

/** Their figures are shapes and sizes. */
const GEOMETRY = /^(?:d|points|viewbox|transform|coords|sizes|values|keysplines|stroke-dasharray)$/;
const VALUE_ATTRIBUTE = /^(?:content|value)$/;
/** Cloudflare hides an address in hexadecimal, in an attribute or after this path. */
const PROTECTED_LINK = /(?<=\/cdn-cgi\/l\/email-protection#)[\da-f]+/gi;
/** `[email]` in that form, under a key of zero. */
const PROTECTED_MASK = `00${Buffer.from('[email]').toString('hex')}`;
/** A link may spell its number in letters, or dial a short one. */
const DIALLED = /^(\s*(?:tel|sms|fax|callto):)[^?]+/i;

export function redactAttribute(element: Element, name: string, value: string): string {
  if (name === 'data-cfemail') return PROTECTED_MASK;
  if (GEOMETRY.test(name)) return value;
  if (name === 'href') return redactText(value.replace(PROTECTED_LINK, PROTECTED_MASK).replace(DIALLED, '$1[phone]'));
  const names = VALUE_ATTRIBUTE.test(name) ? ['itemprop', 'property', 'name', 'type'] : [];
  return redactLabelled(value, names.map((one) => element.getAttribute(one)).find(Boolean) ?? name);
}

const standsApart = ({ name, flags }: Element) => Boolean(flags & (BLOCK | UNSEEN)) || /^(?:br|button)$/.test(name);

/** What an element's start or end puts between the texts around it: a break, or a label that its markup gives. */
export function seamOf(element: Element, isStart: boolean): Piece[] {
  const href = element.getAttribute('href') ?? '';
  const name = element.getAttribute('itemprop') ?? (DIALLED.test(href) ? 'tel' : '');
  if (isStart && name) return [{ text: BREAK + name + BREAK }];
  return standsApart(element) || name || href.startsWith('mailto:') ? [{ text: BREAK }] : [];
}
