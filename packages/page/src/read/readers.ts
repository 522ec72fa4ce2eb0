import { parseHtml } from '../dom/parse.ts';
import { readDocx } from '../files/docx/index.ts';
import { corruptFile, encryptedFile, unsupportedFile } from '../files/errors.ts';
import { readConverted } from '../files/page-html.ts';
import { readPdf } from '../files/pdf/index.ts';
import { readCsv } from '../files/text/csv.ts';
import { feedHtml } from '../files/text/feed.ts';
import { readJson } from '../files/text/json.ts';
import { readMarkdown } from '../files/text/markdown.ts';
import { readFenced, readPlain } from '../files/text/plain.ts';
import { readSubtitleFile } from '../files/transcript/page.ts';
import { withoutControlCodes } from './control-codes.ts';
import { decode } from './decode.ts';
import { claimsOf, DOCX, HTML, PDF, PLAIN, UNKNOWN_TYPE, XML } from './media-types.ts';
import { binaryTypeOf, ENCRYPTED_OFFICE } from './signatures.ts';
import { textTypeOf } from './sniff.ts';
import type { DocumentInput, PageInput, Reading, TextReading } from './types.ts';

function readHtml(source: string): TextReading {
  const warnings: string[] = [];
  return { root: parseHtml(source, warnings), warnings };
}

function readFeed(source: string, url: string): TextReading {
  const html = feedHtml(source);
  return html ? readConverted(html, url, XML) : readFenced(source, 'xml');
}

/** One reader for each media type. */
const TEXT_READERS = new Map<string, (source: string, url: string) => TextReading>([
  [HTML, readHtml],
  [PLAIN, readPlain],
  ['text/markdown', readMarkdown],
  ['application/json', readJson],
  ['application/x-ndjson', (source) => readFenced(source, 'jsonl')],
  [XML, (source) => readFenced(source, 'xml')],
  ['application/rss+xml', readFeed],
  ['application/atom+xml', readFeed],
  ['text/csv', readCsv],
  ['text/tab-separated-values', readCsv],
  ['application/x-subrip', readSubtitleFile],
  ['text/vtt', readSubtitleFile],
]);

function identify(input: PageInput) {
  const bytes = Buffer.from(input.body.buffer, input.body.byteOffset, input.body.byteLength);
  const claims = claimsOf(input);
  const claimed = claims.declared && claims.declared !== PLAIN ? claims.declared : claims.named;
  return { bytes, claims, claimed, binaryType: binaryTypeOf(bytes, claimed) };
}

export function readText(input: PageInput, { bytes, claims, claimed, binaryType } = identify(input)): Reading {
  if (binaryType) throw binaryType === ENCRYPTED_OFFICE ? encryptedFile('Office') : unsupportedFile(binaryType);
  const warnings: string[] = [];
  const source = decode(bytes, input.contentType, input.encoding, warnings);
  const mediaType = textTypeOf(source, claims);
  const read = TEXT_READERS.get(mediaType);
  const expected = claimed === PDF ? 'PDF' : claimed === DOCX && 'DOCX';
  if (expected && (!read || !source)) throw corruptFile(expected);
  if (!read) throw unsupportedFile(`binary data (${input.contentType || UNKNOWN_TYPE})`);
  if (expected) warnings.push(`The file is named as ${expected} but holds ${mediaType}, and was read as that.`);
  const reading = read(mediaType === HTML ? source : withoutControlCodes(source), input.url);
  return { ...reading, source, mediaType, warnings: [...warnings, ...reading.warnings] };
}

export async function readDocument(input: DocumentInput): Promise<Reading> {
  const file = identify(input);
  if (file.binaryType === PDF) return readPdf(input);
  return file.binaryType === DOCX ? readDocx(file.bytes, input.url) : readText(input, file);
}
