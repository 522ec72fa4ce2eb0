const WITH_SCHEME = /^https?:\/\/[^\s/]/i;
const BARE_HOST =
  /^(?:localhost|\d{1,3}(?:\.\d{1,3}){3}|[\p{L}\p{N}][\p{L}\p{N}.-]{0,252}\.\p{L}{2,63})(?::\d+)?(?:[/?#]|$)/iu;
// Editors and chat programs leave these where nobody sees them.
const INVISIBLE = /[\u00AD\u200B\u200E\u200F\u2060]/g;
const WRAPPERS = ['""', "''", '<>', '“”'];

/** A cell or line without what people put round an address: a bullet, quotes, a comment after it. */
export function unwrapped(written: string): string {
  const [beforeComment = ''] = written.replace(INVISIBLE, '').trim().split(/\s#\s/, 1);
  const text = beforeComment.replace(/^(?:[-*•]|\d+[.)])\s+/, '').trim();
  return WRAPPERS.includes(`${text[0]}${text.at(-1)}`) ? text.slice(1, -1).trim() : text;
}

export const hasScheme = (text: string) => WITH_SCHEME.test(text);

export const startsAsAddress = (text: string) => hasScheme(text) || BARE_HOST.test(text);

/** With a space in it, nobody can tell where the address ends. */
export const isAddress = (text: string) =>
  startsAsAddress(text) && !/\s/.test(text) && URL.canParse(hasScheme(text) ? text : `http://${text}`);
