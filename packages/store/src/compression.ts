import { promisify } from 'node:util';
import { brotliCompress, brotliCompressSync, brotliDecompress, brotliDecompressSync, constants } from 'node:zlib';

// Level 1 packs a page to about a fifth in under a millisecond; higher levels cost more than they save.
// The window is 256 KB: the default of 4 MB is allocated at every call, and gains little.
const params = { [constants.BROTLI_PARAM_QUALITY]: 1, [constants.BROTLI_PARAM_LGWIN]: 18 };
// Below these sizes the work is quicker than a trip to the thread pool.
const INLINE_PLAIN_BYTES = 64 * 1024;
const INLINE_PACKED_BYTES = 24 * 1024;
// Each output chunk is another trip to the thread pool.
const chunkSize = 128 * 1024;

const compressInPool = promisify(brotliCompress);
const decompressInPool = promisify(brotliDecompress);

export const compress = async (bytes: Uint8Array): Promise<Buffer> =>
  bytes.length <= INLINE_PLAIN_BYTES
    ? brotliCompressSync(bytes, { params })
    : compressInPool(bytes, { params, chunkSize });

export const decompress = async (packed: Uint8Array): Promise<Buffer> =>
  packed.length <= INLINE_PACKED_BYTES ? brotliDecompressSync(packed) : decompressInPool(packed, { chunkSize });
