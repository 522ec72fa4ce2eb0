/** The leading bytes of binary files, read as Latin-1. Each is long or odd enough that no text starts with it. */
const SIGNATURES: [prefix: string, type: string, offset?: number][] = [
  ['%PDF-', 'application/pdf'],
  ['\x89PNG\r\n', 'image/png'],
  ['\xff\xd8\xff', 'image/jpeg'],
  ['GIF87a', 'image/gif'],
  ['GIF89a', 'image/gif'],
  ['WEBPVP8', 'image/webp', 8],
  ['ftypavif', 'image/avif', 4],
  ['II*\0', 'image/tiff'],
  ['MM\0*', 'image/tiff'],
  ['PK\x03\x04', 'application/zip'],
  ['\x1f\x8b\x08', 'application/gzip'],
  ['7z\xbc\xaf', 'application/x-7z-compressed'],
  ['Rar!\x1a', 'application/vnd.rar'],
  ['\xd0\xcf\x11\xe0', 'application/x-ole-storage'],
  ['\x1aE\xdf\xa3', 'video/webm'],
  ['ftypisom', 'video/mp4', 4],
  ['ftypmp4', 'video/mp4', 4],
  ['OggS\0', 'application/ogg'],
  ['\0asm', 'application/wasm'],
];

export const UNKNOWN_TYPE = 'application/octet-stream';
/** Types that servers send when they do not know. */
const VAGUE_TYPES = new Set(['', 'text/plain', UNKNOWN_TYPE, 'binary/octet-stream', 'application/unknown', '*/*']);
const ALIASES = new Map([
  ['application/xhtml+xml', 'text/html'],
  ['text/x-markdown', 'text/markdown'],
  ['text/json', 'application/json'],
]);

/** Enough to pass a licence comment at the top of a page. */
const SNIFFED_CHARACTERS = 4096;
/** Random bytes are about one-tenth control characters; text has a stray one at most. */
const MAX_CONTROL_SHARE = 0.03;

const HTML_DOCUMENT = /^<(?:!doctype\s+html|html|head|body)[\s>]/i;
const HTML_FRAGMENT =
  /^<(?:a|article|b|base|br|center|div|font|form|h[1-6]|header|iframe|img|link|main|meta|nav|ol|p|pre|script|section|span|style|table|title|ul)[\s>/]/i;

export function binaryTypeOf(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 16);
  return SIGNATURES.find(([prefix, , offset]) => start.startsWith(prefix, offset))?.[1];
}

export function declaredTypeOf(contentType = ''): string {
  const type = contentType.split(/[;,]/, 1)[0]?.trim().toLowerCase() ?? '';
  return ALIASES.get(type) ?? (type.endsWith('+json') ? 'application/json' : type);
}

function looksBinary(start: string): boolean {
  const controls = start.match(/[^\P{Cc}\s\u0080-\u009f]/gu)?.length ?? 0;
  return controls > 1 && controls > start.length * MAX_CONTROL_SHARE;
}

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

/** The type of decoded text: the declared one, unless that says little or the text plainly contradicts it. */
export function textTypeOf(text: string, declared: string, url: string): string {
  const start = text.slice(0, SNIFFED_CHARACTERS).trimStart();
  const firstTag = start.replace(/^(?:<\?xml[^>]*>\s*|<!--(?:[^-]|-(?!->))*-->\s*)+/, '');
  const isVague = VAGUE_TYPES.has(declared);
  if (HTML_DOCUMENT.test(firstTag) && declared !== 'text/markdown') return 'text/html';
  if (!isVague && declared !== 'text/html') return declared;
  if (looksBinary(start)) return UNKNOWN_TYPE;
  if (/^[[{]/.test(start) && isJson(text)) return 'application/json';
  if (!isVague) return declared;
  // A README often opens with a little HTML.
  if (/\.(?:md|markdown)(?:$|[?#])/i.test(url)) return 'text/markdown';
  // A server's warning may stand before the page.
  const endsAsPage = /<\/html>\s*$/i.test(text.slice(-SNIFFED_CHARACTERS));
  if (HTML_FRAGMENT.test(firstTag) || endsAsPage) return 'text/html';
  return start.startsWith('<?xml') ? 'application/xml' : 'text/plain';
}

export const isPdf = (body: Uint8Array): boolean => Buffer.from(body.subarray(0, 5)).toString('latin1') === '%PDF-';
