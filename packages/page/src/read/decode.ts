import { isAscii, isUtf8, transcode } from 'node:buffer';
import { getBOMEncoding, normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding.js';
import { checkEncoding } from '@sheaf/contract';
import { detectLegacyEncoding, detectUtf16, WESTERN } from './detect-encoding.ts';

const UTF8 = 'utf-8';
/** Browsers honour a `<meta>` past the standard's first 1024 bytes too, and long heads are common. */
const META_SEARCH_BYTES = 64 * 1024;
/** Room for the blank lines that templates leave before the first tag. */
const MARKUP_START_BYTES = 1024;
const DECLARATION = /<!--[\s\S]*?(?:-->|$)|<script[\s>][\s\S]*?(?:<\/script|$)|<meta[\s/][^<>]*|^<\?xml[^<>]*/gi;
const CHARSET = /(?:charset|encoding)\s*=[\s"']*([\w:.-]+)/i;

function encodingOf(label: string | undefined): string | undefined {
  const encoding = label ? normalizeEncoding(label) : null;
  return encoding && encoding !== 'replacement' ? encoding : undefined;
}

function declaredInMarkup(bytes: Buffer): string | undefined {
  for (const [tag] of bytes.toString('latin1', 0, META_SEARCH_BYTES).matchAll(DECLARATION)) {
    if (
      !/^<(?:meta|\?xml)/i.test(tag) ||
      /\s(?:name|property)\s*=\s*["']?(?!["']?content-type|["']?charset)/i.test(tag)
    )
      continue;
    const encoding = encodingOf(CHARSET.exec(tag)?.[1]);
    // Markup that could be read as ASCII is not UTF-16, whatever it says.
    if (encoding) return encoding.startsWith('utf-16') ? UTF8 : encoding;
  }
  return undefined;
}

/** UTF-8 with a few damaged bytes still has more good sequences than bad; a legacy encoding has few good ones. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const text = new TextDecoder(UTF8).decode(bytes, { stream: true });
  let balance = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) balance += code === 0xfffd ? -1 : 1;
  }
  return balance >= 0;
}

/** BOM, then header, then `<meta>`, then detection. A default label that the bytes disprove is passed over. */
function chooseEncoding(bytes: Buffer, contentType: string, warnings: string[]): string {
  const certain = getBOMEncoding(bytes) ?? detectUtf16(bytes);
  if (certain) return certain;
  const fromHeader = encodingOf(CHARSET.exec(contentType)?.[1]);
  // A text or Markdown file may quote a `<meta>` that is not about itself.
  const isMarkup = /html|xml/i.test(contentType) || /^\s*</.test(bytes.toString('latin1', 0, MARKUP_START_BYTES));
  const inMarkup = () => (isMarkup ? declaredInMarkup(bytes) : undefined);
  const declared = fromHeader ?? inMarkup();
  if (declared && declared !== UTF8 && declared !== WESTERN) return declared;
  if (isUtf8(bytes)) return UTF8;
  if (declared === WESTERN) return WESTERN;
  if (isMostlyUtf8(bytes)) return UTF8;
  const own = inMarkup();
  return own && own !== UTF8 ? own : detectLegacyEncoding(bytes, warnings);
}

/** A lone high byte is never UTF-8. It is a Western letter that another program wrote into the file. */
function mendStrayBytes(bytes: Buffer): Buffer {
  const western = new TextDecoder(WESTERN);
  const asUtf8 = (byte: string) => Buffer.from(western.decode(Buffer.from(byte, 'latin1'))).toString('latin1');
  return Buffer.from(
    bytes.toString('latin1').replace(/(?<![\x80-\xff])[\x80-\xff](?=[^\x80-\xff])/g, asUtf8),
    'latin1',
  );
}

function decodeAs(bytes: Buffer, encoding: string): string {
  if (encoding !== UTF8) return new TextDecoder(encoding).decode(bytes);
  if (!isUtf8(bytes)) return new TextDecoder(UTF8).decode(mendStrayBytes(bytes));
  // Both ways are faster than V8's own UTF-8 decoder.
  if (isAscii(bytes)) return bytes.toString('latin1');
  return transcode(bytes, 'utf8', 'utf16le').toString('utf16le', getBOMEncoding(bytes) ? 2 : 0);
}

export function decode(bytes: Buffer, contentType = '', override?: string, warnings: string[] = []): string {
  return decodeAs(
    bytes,
    override === undefined ? chooseEncoding(bytes, contentType, warnings) : checkEncoding(override),
  );
}
