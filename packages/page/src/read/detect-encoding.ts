import { normalizeEncoding } from '@exodus/bytes/encoding.js';
import { analyse } from 'chardet';

export const WESTERN = 'windows-1252';
/** Detection is slow, and sure of itself well before this much text. */
const SAMPLE_BYTES = 8192;
/** The ASCII kept around each other byte, in which the detector finds a language's common letter groups. */
const CONTEXT_BYTES = 24;
/** Of 100. On a few lines the Latin code pages come closer than this by chance, and the Western one is the likeliest. */
const CLEAR_LEAD = 20;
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

/** Whether the bytes read as a Western language: accented letters among plain ones, and everyday signs. */
function readsAsWestern(sample: string): boolean {
  return !/[\x81\x8d\x8f\x90\x9d\xa4\xa6\xa8\xac\xaf\xb8]|[a-z][\x9c\x9f\xa1\xa3\xa5\xb1\xb3\xb6\xb9\xbc-\xbf][a-z]|[\x80-\xff]{3}/.test(
    sample,
  );
}

/** Guesses the encoding of bytes that are not UTF-8, with a warning if the guess is a close one. */
export function detectLegacyEncoding(bytes: Buffer, warnings: string[]): string {
  const sample = sampleOf(bytes);
  const guesses = analyse(sample).flatMap(({ name, confidence }) => {
    const encoding = normalizeEncoding(name);
    return confidence > 0 && encoding && !/^(?:utf|replacement)/.test(encoding) ? { encoding, confidence } : [];
  });
  const [best] = guesses;
  if (!best || best.encoding === WESTERN) return WESTERN;
  const lead = best.confidence - (guesses.find(({ encoding }) => encoding === WESTERN)?.confidence ?? 0);
  if (lead >= CLEAR_LEAD) return best.encoding;
  const encoding = readsAsWestern(sample.toString('latin1')) ? WESTERN : best.encoding;
  warnings.push(
    `The text does not name its encoding and was read as ${encoding}. If letters look wrong, set "encoding".`,
  );
  return encoding;
}

/** UTF-16 with no BOM shows in markup as a zero in every other byte. */
export function detectUtf16([a, b, c, d]: Buffer): string | undefined {
  if (a && b === 0 && c && d === 0) return 'utf-16le';
  return a === 0 && b && c === 0 && d ? 'utf-16be' : undefined;
}
