import { DOCX, PDF } from './media-types.ts';

const ZIP = 'application/zip';
const OLE = 'application/x-ole-storage';
export const ENCRYPTED_OFFICE = 'application/encrypted';

/** The leading bytes of binary files, read as Latin-1. Each is long or odd enough that no text starts with it. */
const SIGNATURES: [prefix: string, type: string, offset?: number][] = [
  ['{\\rtf1', 'application/rtf'],
  ['%!PS-Adobe', 'application/postscript'],
  ['ID3\x03', 'audio/mpeg'],
  ['ID3\x04', 'audio/mpeg'],
  ['\x89PNG\r\n', 'image/png'],
  ['\xff\xd8\xff', 'image/jpeg'],
  ['GIF87a', 'image/gif'],
  ['GIF89a', 'image/gif'],
  ['WEBPVP8', 'image/webp', 8],
  ['ftypavif', 'image/avif', 4],
  ['II*\0', 'image/tiff'],
  ['MM\0*', 'image/tiff'],
  ['PK\x03\x04', ZIP],
  ['\x1f\x8b\x08', 'application/gzip'],
  ['7z\xbc\xaf', 'application/x-7z-compressed'],
  ['Rar!\x1a', 'application/vnd.rar'],
  ['\xd0\xcf\x11\xe0', OLE],
  ['\x1aE\xdf\xa3', 'video/webm'],
  ['ftypisom', 'video/mp4', 4],
  ['ftypmp4', 'video/mp4', 4],
  ['OggS\0', 'application/ogg'],
  ['\0asm', 'application/wasm'],
];

/** Office files share two containers, and differ in the names of what these hold. */
const ZIP_ENTRIES: [name: string, type: string][] = [
  ['xl/workbook.', 'an Excel workbook (XLSX)'],
  ['ppt/presentation.xml', 'a PowerPoint presentation (PPTX)'],
  ['word/document', DOCX],
  ['mimetypeapplication/epub', 'an e-book (EPUB)'],
  ['mimetypeapplication/vnd.oasis', 'an OpenDocument file (ODT, ODS or ODP)'],
];
const OLE_STREAMS: [name: string, type: string][] = [
  ['EncryptedPackage', ENCRYPTED_OFFICE],
  ['WordDocument', 'an old Word document (DOC)'],
  ['PowerPoint Document', 'an old PowerPoint presentation (PPT)'],
  ['Workbook', 'an old Excel workbook (XLS)'],
];

/** Readers allow this much before a PDF's header, where servers leave warnings and blank lines. */
const PDF_HEADER_BYTES = 1024;

export function isPdf(body: Uint8Array): boolean {
  const latin1 = (part: Uint8Array) => Buffer.from(part).toString('latin1');
  const start = latin1(body.subarray(0, PDF_HEADER_BYTES));
  if (/^(?:\xef\xbb\xbf)?\s*%PDF-/.test(start)) return true;
  // A text about PDF may quote the header, but does not end as a PDF too.
  return start.includes('%PDF-') && /%%EOF[\s\0]*$/.test(latin1(body.subarray(-PDF_HEADER_BYTES)));
}

/** A document may embed another, stored as it is, so the name that comes last, in the directory, counts. */
function zipTypeOf(bytes: Buffer, claimed: string): string {
  const [found] = ZIP_ENTRIES.map(([name, type]) => ({ type, at: bytes.lastIndexOf(name) }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => b.at - a.at);
  const isWhole = bytes.includes('PK\x05\x06');
  return found?.type ?? (claimed === DOCX && !isWhole ? DOCX : ZIP);
}

/** The type of a binary file, or a name for it. `claimed` is what its header or extension says. */
export function binaryTypeOf(bytes: Buffer, claimed: string): string | undefined {
  const start = bytes.toString('latin1', 0, 16);
  const type = SIGNATURES.find(([prefix, , offset]) => start.startsWith(prefix, offset))?.[1];
  if (type === ZIP) return zipTypeOf(bytes, claimed);
  if (type === OLE)
    return (
      OLE_STREAMS.find(([name]) => bytes.includes(Buffer.from(name, 'utf16le')))?.[1] ??
      (claimed === DOCX ? ENCRYPTED_OFFICE : 'an old Office file (DOC, XLS or PPT)')
    );
  return type ?? (isPdf(bytes) ? PDF : undefined);
}
