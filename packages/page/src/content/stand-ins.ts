import { Element, type Node, Text } from '../dom/nodes.ts';
import { hasText, isBlank, squeeze } from '../dom/text.ts';
import { findElement } from '../dom/walk.ts';

const EMOJI =
  /^[\p{Extended_Pictographic}\p{Regional_Indicator}][\p{Extended_Pictographic}\p{Emoji_Component}]{0,10}$/u;
/** The longest address that mail allows, in hexadecimal after a one-byte key. */
const MASKED_ADDRESS = /^(?:[\da-f]{2}){2,255}$/i;

function spanOf(text: string): Element {
  const span = new Element('span');
  span.append(new Text(text));
  return span;
}

/** Cloudflare masks e-mail addresses in transit, and a script restores them for the reader. */
function unmask(hexadecimal: string): string {
  const bytes = Buffer.from(hexadecimal, 'hex');
  return Buffer.from(bytes.subarray(1).map((byte) => byte ^ bytes.readUInt8(0))).toString();
}

/** The text that a reader sees in place of a picture of an emoji or a masked address. */
export function textStandIn(element: Element, className: string): Element | undefined {
  if (element.name === 'img') {
    const description = element.getAttribute('alt');
    return description && /emoji|smil/i.test(className) && EMOJI.test(description) ? spanOf(description) : undefined;
  }
  const masked = className === '__cf_email__' ? element.getAttribute('data-cfemail') : undefined;
  return masked && MASKED_ADDRESS.test(masked) ? spanOf(unmask(masked)) : undefined;
}

function iconLabel(element: Element): string | undefined {
  if (element.name === 'title') return element.textContent;
  if (!/^(?:svg|i|span)$/.test(element.name)) return undefined;
  return element.getAttribute('aria-label') || element.getAttribute('title');
}

/** In a comparison table, the name of a tick or a cross is all that the cell says. */
export function labelIconCell(cell: Element, copy: Element): void {
  if (hasText(copy) || findElement(copy, ({ name }) => name === 'img')) return;
  const icon = findElement(cell, (element) => Boolean(iconLabel(element)));
  if (icon) copy.append(new Text(squeeze(iconLabel(icon) ?? '')));
}

const FOR_SCREEN_READERS = /sr-only|screen-?reader|off-?screen|visually-?hidden/i;
const charactersOf = (node: Node) => node.textContent.replace(/[\s.,]/g, '');

/** A price is often written twice: whole for screen readers, then in styled parts for the eye. */
export function repeatsSpokenText(element: Element): boolean {
  if (element.name !== 'span' || element.getAttribute('aria-hidden') !== 'true') return false;
  let spoken = element.previousSibling;
  if (spoken?.nodeType === 3 && isBlank(spoken.data)) spoken = spoken.previousSibling;
  if (spoken?.nodeType !== 1 || !FOR_SCREEN_READERS.test(spoken.getAttribute('class') ?? '')) return false;
  return hasText(spoken) && charactersOf(spoken) === charactersOf(element);
}
