import { isJson, isJsonLines } from '../files/text/json.ts';
import { looksTabular } from '../files/text/rows.ts';
import { subtitleTypeOf } from '../files/transcript/subtitles.ts';
import { type Claims, DOCX, HTML, PDF, PLAIN, UNKNOWN_TYPE, XML } from './media-types.ts';

/** Enough to pass a licence comment at the top of a page. */
const SNIFFED_CHARACTERS = 4096;
/** Random bytes are about one-tenth control characters; text has a stray one at most. */
const MAX_CONTROL_SHARE = 0.03;

const HTML_DOCUMENT = /^<(?:!doctype\s+html|html|head|body)[\s>]/i;
const HTML_FRAGMENT =
  /^<(?:a|article|b|base|br|center|div|font|form|h[1-6]|header|iframe|img|link|main|meta|nav|ol|p|pre|script|section|span|style|table|title|ul)[\s>/]/i;

function looksBinary(start: string): boolean {
  const controls = start.match(/[^\P{Cc}\s\u0080-\u009f]/gu)?.length ?? 0;
  return controls > 1 && controls > start.length * MAX_CONTROL_SHARE;
}

const PROLOGUE = /^(?:<\?[^>]*>\s*|<!--(?:[^-]|-(?!->))*-->\s*|<!doctype\s+(?!html)[^>]*>\s*)+/i;

/** The type that the text itself proves, whatever it was sent as. */
function provenTypeOf(text: string, start: string, firstTag: string): string | undefined {
  if (HTML_DOCUMENT.test(firstTag)) return HTML;
  if (/^<rss[\s>]/i.test(firstTag) || (/^<rdf:RDF/.test(firstTag) && start.includes('purl.org/rss/1.0'))) {
    return 'application/rss+xml';
  }
  if (/^<feed[\s>]/.test(firstTag)) return 'application/atom+xml';
  if (!/^[[{]/.test(start)) return subtitleTypeOf(start);
  if (isJson(text)) return 'application/json';
  return isJsonLines(text) ? 'application/x-ndjson' : undefined;
}

function guessedTypeOf(text: string, start: string, firstTag: string): string {
  // A server's warning may stand before the page.
  const endsAsPage = /<\/html>\s*$/i.test(text.slice(-SNIFFED_CHARACTERS));
  if (start.startsWith('<?xml') && !endsAsPage) return XML;
  if (HTML_FRAGMENT.test(firstTag) || endsAsPage) return HTML;
  return looksTabular(start) ? 'text/csv' : PLAIN;
}

/** The type of decoded text: by what it holds, then by its declared type, then by its name. */
export function textTypeOf(text: string, { declared, named }: Claims): string {
  const start = text.slice(0, SNIFFED_CHARACTERS).trimStart();
  const firstTag = start.replace(PROLOGUE, '');
  const proven = provenTypeOf(text, start, firstTag);
  if (proven) return proven === HTML && declared === 'text/markdown' ? declared : proven;
  if (looksBinary(start.replace(/\p{Cc}\[[\d;]*[mK]/gu, ''))) return UNKNOWN_TYPE;
  // Scripts send everything as HTML unless they are told otherwise.
  if (declared === HTML && !/<[a-z!/]/i.test(start) && named && named !== PDF && named !== DOCX) return named;
  if (declared === HTML && start.startsWith('<?xml') && !/<(?:html|body|div|p)[\s>]/i.test(text)) return XML;
  // An error message in place of a PDF is still text, and a .txt file may be anything.
  const claimed = [declared, named].find((type) => type && type !== PLAIN && type !== PDF && type !== DOCX);
  if (claimed) return claimed;
  const guessed = guessedTypeOf(text, start, firstTag);
  return guessed === 'text/csv' && named === PLAIN ? PLAIN : guessed;
}
