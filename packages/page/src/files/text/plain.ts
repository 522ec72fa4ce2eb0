import { escapeText } from 'entities/escape';
import { parseHtml } from '../../dom/parse.ts';
import { fence } from '../../markdown/rules/code-block.ts';
import type { TextReading } from '../../read/types.ts';
import { anchor, image, type Properties, pageHtml } from '../page-html.ts';
import { readTranscript } from '../transcript/index.ts';

const ADDRESS = /https?:\/\/(?:[^\s<>"'`()[\]\\|\u3000-\u303f\uff00-\uff65]|\([^\s<>"()]{0,100}\)){1,4096}/g;
const TRAILING_PUNCTUATION = '.,;:!?*';
const IMAGE = /\.(?:png|jpe?g|gif|webp|avif|svg)(?:$|[?#])/i;
/** Keeps a log or a list of addresses well inside the limit on a page's nodes. */
const MAX_LINKS = 200_000;

export const tidy = (text: string): string => text.replace(/\r\n?/g, '\n').replace(/^\n+/, '').trimEnd();

/** Text as HTML, with its web addresses as links and images. */
export function linkedHtml(text: string, warnings: string[] = []): string {
  const parts: string[] = [];
  let end = 0;
  for (const { 0: found, index } of text.matchAll(ADDRESS)) {
    if (parts.length === MAX_LINKS) {
      warnings.push(`Only the first ${MAX_LINKS} addresses in the file are listed as links.`);
      break;
    }
    let length = found.length;
    while (TRAILING_PUNCTUATION.includes(found.charAt(length - 1))) length--;
    const address = found.slice(0, length);
    parts.push(
      escapeText(text.slice(end, index)) + anchor(address, address) + (IMAGE.test(address) ? image(address) : ''),
    );
    end = index + length;
  }
  return parts.join('') + escapeText(text.slice(end));
}

/** A tree that holds the text as it was written. */
export function readVerbatim(text: string, markdown: string, properties?: Properties): TextReading {
  const warnings: string[] = [];
  return { root: parseHtml(pageHtml(`<pre>\n${linkedHtml(text, warnings)}</pre>`, properties)), markdown, warnings };
}

export const readPlain = (text: string): TextReading => ({
  ...readVerbatim(text, tidy(text)),
  transcript: readTranscript(text),
});

export const readFenced = (text: string, language: string): TextReading =>
  readVerbatim(text, text.trim() && fence(tidy(text), language));
