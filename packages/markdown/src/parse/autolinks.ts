import type { StateInline } from 'markdown-it';
import { InlineState } from './inline-state.ts';

const WEB_START = String.raw`(?<![a-z\d])https?://|(?<![a-z\d./@-])www\.`;
// The lengths are those that mail and DNS allow. They also bound the cost of a failed match.
const MAIL_START = String.raw`(?<![a-z\d.+/-])(?:mailto:)?[a-z\d](?:[\w.+-]|\\_){0,63}@`;
const MARKUP = '[\\n!&*<[\\\\\\]_`~]';

const NEXT_STOP = new RegExp(`${MARKUP}|${WEB_START}`, 'gi');
const NEXT_STOP_WITH_MAIL = new RegExp(`${MARKUP}|${WEB_START}|${MAIL_START}`, 'gi');
const WEB = new RegExp(String.raw`(?:${WEB_START})([\p{L}\p{N}][\p{L}\p{N}_.-]{0,252})`, 'iuy');
const MAIL = new RegExp(String.raw`${MAIL_START}[\w-]{1,63}(?:\.[\w-]{1,63}){1,8}`, 'iy');
/** Chinese and Japanese put no space after an address, so their punctuation ends one too. */
const ADDRESS_BOUNDARY = /[\s<[\]、。，；：！？（）「」【】]/g;
const TRAILING = `?!.,:;*_~'"\\`;
const TRAILING_ENTITY = /&[a-z\d]+;$/i;
/** The longest name of an HTML entity, with its `&` and `;`. */
const ENTITY_LENGTH = 33;

/** Takes text up to the next markup or bare address. markdown-it's own rule would run past the start of an address. */
export function plainText(state: StateInline, silent: boolean): boolean {
  const stop = state instanceof InlineState && state.hasAtSign ? NEXT_STOP_WITH_MAIL : NEXT_STOP;
  stop.lastIndex = state.pos;
  const end = Math.min(stop.exec(state.src)?.index ?? state.posMax, state.posMax);
  if (end === state.pos) return false;
  if (!silent) state.pending += state.src.slice(state.pos, end);
  state.pos = end;
  return true;
}

function addressEnd(source: string, start: number): number {
  let brackets = 0;
  ADDRESS_BOUNDARY.lastIndex = start;
  for (let found = ADDRESS_BOUNDARY.exec(source); found; found = ADDRESS_BOUNDARY.exec(source)) {
    if (found[0] === '[') brackets++;
    else if (found[0] !== ']' || --brackets < 0) return found.index;
  }
  return source.length;
}

function withoutTrailingPunctuation(address: string): string {
  let unopened = address.split(')').length - address.split('(').length;
  let end = address.length;
  for (;;) {
    const last = address.charAt(end - 1);
    const entity = last === ';' && TRAILING_ENTITY.exec(address.slice(Math.max(0, end - ENTITY_LENGTH), end));
    if (entity) end -= entity[0].length;
    else if (TRAILING.includes(last) || (last === ')' && unopened-- > 0)) end--;
    else return address.slice(0, end);
  }
}

function webAddressAt({ src, pos }: StateInline): string | undefined {
  WEB.lastIndex = pos;
  const domain = WEB.exec(src)?.[1];
  if (!domain || withoutTrailingPunctuation(domain).split('.').slice(-2).join().includes('_')) return undefined;
  return withoutTrailingPunctuation(src.slice(pos, addressEnd(src, pos)));
}

function mailAddressAt({ src, pos }: StateInline): string | undefined {
  MAIL.lastIndex = pos;
  const found = MAIL.exec(src)?.[0];
  const address = src[pos - 1] === '_' ? found?.replace(/_{1,3}$/, '') : found;
  // `package@1.2.3` is no address.
  return address && /[a-z]/i.test(address.slice(-1)) ? address : undefined;
}

/** GFM's extended autolinks: `www.`, `http://`, `https://` and e-mail addresses. */
export function autolink(state: StateInline, silent: boolean): boolean {
  if (silent || state.linkLevel > 0 || !/[a-z\d]/i.test(state.src.charAt(state.pos))) return false;
  const mail = mailAddressAt(state);
  const written = mail ?? webAddressAt(state);
  if (!written) return false;
  const text = state.md.utils.unescapeMd(written);
  const scheme = /^(?:https?|mailto):/i.test(text) ? '' : mail ? 'mailto:' : 'http://';
  state.push('link_open', 'a', 1).attrs = [['href', scheme + text]];
  state.push('text', '', 0).content = text;
  state.push('link_close', 'a', -1);
  state.pos += written.length;
  return true;
}
