import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { LIMITS, systemCodeOf } from '@sheaf/contract';
import { siteFault, tooLarge } from '../faults.ts';
import { type ResponseHeaders, valuesOf } from './response-headers.ts';

export const ACCEPT_ENCODING = 'gzip, deflate, br';
/** Real servers stack two codings at most, by mistake; each one more is another pass over the body. */
const MAX_CODINGS = 5;
/** A chunk that holds a typical page takes one trip to the thread pool, where the default takes a dozen. */
const OPTIONS = { maxOutputLength: LIMITS.responseBytes, chunkSize: 256 * 1024 };
/** Real codings that we never ask for. Any other unknown word (`none`, `utf-8`) is a mislabelled plain body. */
const UNREAD_CODINGS = new Set(['zstd', 'compress', 'x-compress', 'dcb', 'dcz']);

const gunzip = promisify(zlib.gunzip);
const inflate = promisify(zlib.inflate);
const inflateRaw = promisify(zlib.inflateRaw);
const unbrotli = promisify(zlib.brotliDecompress);

/** RFC 1950: method 8, and a header that is a multiple of 31. */
const hasZlibHeader = (bytes: Buffer) =>
  bytes.length > 1 && bytes.readUInt8(0) % 16 === 8 && bytes.readUInt16BE(0) % 31 === 0;

async function decode(bytes: Buffer, coding: string, host: string): Promise<Buffer> {
  if (bytes.length === 0) return bytes;
  if (coding === 'gzip' || coding === 'x-gzip') {
    return bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzip(bytes, OPTIONS) : bytes;
  }
  if (coding === 'deflate') return (hasZlibHeader(bytes) ? inflate : inflateRaw)(bytes, OPTIONS);
  if (coding === 'br') return unbrotli(bytes, OPTIONS);
  if (UNREAD_CODINGS.has(coding)) throw siteFault(host, `sent its page as ${coding}, which was not asked for`);
  return bytes;
}

/** The whole body, decompressed, and within the limit at every stage. */
export async function readBody(stream: Readable, headers: ResponseHeaders, host: string): Promise<Buffer> {
  if (Number(headers['content-length']) > LIMITS.responseBytes) throw tooLarge(host);
  const codings = valuesOf(headers['content-encoding']).flatMap((value) => value.toLowerCase().split(','));
  if (codings.length > MAX_CODINGS) throw siteFault(host, `compressed its page more than ${MAX_CODINGS} times over`);

  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > LIMITS.responseBytes) throw tooLarge(host);
    chunks.push(chunk);
  }

  let bytes: Buffer = Buffer.concat(chunks, size);
  try {
    for (const coding of codings.reverse()) bytes = await decode(bytes, coding.trim(), host);
  } catch (error) {
    throw systemCodeOf(error) === 'ERR_BUFFER_TOO_LARGE' ? tooLarge(host) : error;
  }
  return bytes;
}
