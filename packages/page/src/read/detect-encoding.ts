import { normalizeEncoding } from '@exodus/bytes/encoding.js';
import { analyse } from 'chardet';

export const WESTERN = 'windows-1252';
/** Detection is slow, and sure of itself well before this much text. */
const SAMPLE_BYTES = 8192;
/** The ASCII kept around each other byte, in which the detector finds a language's common letter groups. */
const CONTEXT_BYTES = 24;
const ASCII_END = 0x80;

/** The stretches of a page that are not ASCII, since markup and scripts would drown them. */
function sampleOf(bytes: Buffer): Buffer {
  const parts: Buffer[] = [];
  let size = 0;
  let taken = 0;
  for (let i = 0; i < bytes.length && size < SAMPLE_BYTES; i++) {
    if ((bytes[i] ?? 0) < ASCII_END) continue;
    const part = bytes.subarray(Math.max(taken, i - CONTEXT_BYTES), i + CONTEXT_BYTES);
    parts.push(part);
    size += part.length;
    taken = i + CONTEXT_BYTES;
  }
  return Buffer.from(
    Buffer.concat(parts)
      .toString('latin1')
      .replace(/<[^<>]*>/g, ' '),
    'latin1',
  );
}

/** Guesses the encoding of bytes that are not UTF-8. */
export function detectLegacyEncoding(bytes: Buffer): string {
  for (const { name, confidence } of analyse(sampleOf(bytes))) {
    const encoding = normalizeEncoding(name);
    if (confidence > 0 && encoding && !encoding.startsWith('utf') && encoding !== 'replacement') return encoding;
  }
  return WESTERN;
}

/** UTF-16 with no BOM shows in markup as a zero in every other byte. */
export function detectUtf16([a, b, c, d]: Buffer): string | undefined {
  if (a && b === 0 && c && d === 0) return 'utf-16le';
  return a === 0 && b && c === 0 && d ? 'utf-16be' : undefined;
}
