import { SheafError } from '@sheaf/contract';
import { escapeText } from 'entities/escape';
import { parseHtml } from '../dom/parse.ts';
import { fence } from '../markdown/rules/code-block.ts';
import { decode } from './decode.ts';
import { binaryTypeOf, declaredTypeOf, textTypeOf, UNKNOWN_TYPE } from './sniff.ts';
import type { PageInput, Reading } from './types.ts';

function readHtml(source: string): Reading {
  const warnings: string[] = [];
  return { root: parseHtml(source, warnings), source, warnings, mediaType: 'text/html' };
}

const readAs =
  (toMarkdown: (text: string) => string) =>
  (source: string): Reading => ({
    root: parseHtml(`<pre>\n${escapeText(source)}</pre>`),
    source,
    markdown: toMarkdown(source.replace(/\r\n?/g, '\n').replace(/^\n+/, '').trimEnd()),
    warnings: [],
    mediaType: 'text/plain',
  });

/** One reader for each media type. */
const TEXT_READERS = new Map<string, (source: string) => Reading>([
  ['text/html', readHtml],
  ['text/plain', readAs((text) => text)],
  ['text/markdown', readAs((text) => text)],
  ['application/json', readAs((text) => text && fence(text, 'json'))],
]);

const unsupported = (type: string) =>
  new SheafError(
    'SCRAPE_UNSUPPORTED_FILE_ERROR',
    `The file is ${type.slice(0, 100)}, which Sheaf cannot read. It reads HTML, plain text, Markdown and JSON.`,
  );

export function readDocument({ body, url, contentType, encoding }: PageInput): Reading {
  const bytes = Buffer.from(body.buffer, body.byteOffset, body.byteLength);
  const declared = declaredTypeOf(contentType);
  const binaryType = binaryTypeOf(bytes);
  // Office files and e-books are ZIP archives, for which the server's name is the better one.
  if (binaryType)
    throw unsupported(binaryType === 'application/zip' && /vnd\.|\+zip/.test(declared) ? declared : binaryType);
  const source = decode(bytes, contentType, encoding);
  const type = textTypeOf(source, declared, url);
  const read = TEXT_READERS.get(type);
  if (!read) throw unsupported(type === UNKNOWN_TYPE ? `binary data (${type})` : type);
  return { ...read(source), mediaType: type };
}
