import { promisify } from 'node:util';
import { crc32, deflateRaw, deflateRawSync, inflateRawSync } from 'node:zlib';

export interface ZipFile {
  name: string;
  bytes: Buffer;
  modified: Date;
}

// A file this small gains nothing from being packed.
const STORED_BYTES = 64;
// Below this size the work is quicker than a trip to the thread pool.
const INLINE_BYTES = 64 * 1024;
// The directory comes last, so it must be kept: packed in blocks of this many files, at about 20 bytes a file.
const BLOCK_FILES = 1000;
const MAX_16 = 0xffff;
const MAX_32 = 0xffffffff;
const [VERSION_DEFLATE, VERSION_ZIP64, MADE_ON_UNIX, UTF8_NAMES, STORE, DEFLATE] = [20, 45, 0x300, 0x800, 0, 8];
const PLAIN_FILE_MODE = 0o100644 * 0x10000;

const deflateInPool = promisify(deflateRaw);

function shrink(bytes: Buffer): Buffer | Promise<Buffer> {
  if (bytes.length <= STORED_BYTES) return bytes;
  return bytes.length <= INLINE_BYTES ? deflateRawSync(bytes) : deflateInPool(bytes);
}

type Field = [width: 2 | 4 | 8, value: number];

function pack(...fields: Field[]): Buffer {
  const bytes = Buffer.allocUnsafe(fields.reduce((sum, [width]) => sum + width, 0));
  let at = 0;
  for (const [width, value] of fields)
    at = width === 8 ? bytes.writeBigUInt64LE(BigInt(value), at) : bytes.writeUIntLE(value, at, width);
  return bytes;
}

function dosTime(date: Date): Field[] {
  const time = (date.getUTCHours() << 11) | (date.getUTCMinutes() << 5) | (date.getUTCSeconds() >> 1);
  const day = (Math.max(0, date.getUTCFullYear() - 1980) << 9) | ((date.getUTCMonth() + 1) << 5) | date.getUTCDate();
  return [
    [2, time],
    [2, day],
  ];
}

/** What stands before a file, and its entry in the directory. No file reaches 4 GB, but its offset may. */
function headersOf(file: ZipFile, packed: Buffer, offset: number): [local: Buffer, central: Buffer] {
  const name = Buffer.from(file.name);
  const extra = offset >= MAX_32 ? pack([2, 1], [2, 8], [8, offset]) : pack();
  const shared = pack(
    [2, extra.length ? VERSION_ZIP64 : VERSION_DEFLATE],
    [2, UTF8_NAMES],
    [2, packed === file.bytes ? STORE : DEFLATE],
    ...dosTime(file.modified),
    [4, crc32(file.bytes)],
    [4, packed.length],
    [4, file.bytes.length],
    [2, name.length],
  );
  const place = pack([2, extra.length], [2, 0], [2, 0], [2, 0], [4, PLAIN_FILE_MODE], [4, Math.min(offset, MAX_32)]);
  return [
    Buffer.concat([pack([4, 0x04034b50]), shared, pack([2, 0]), name]),
    Buffer.concat([pack([4, 0x02014b50], [2, MADE_ON_UNIX | VERSION_ZIP64]), shared, place, name, extra]),
  ];
}

function* endRecords(files: number, start: number, size: number) {
  if (files >= MAX_16 || start >= MAX_32 || size >= MAX_32) {
    yield pack([4, 0x06064b50], [8, 44], [2, VERSION_ZIP64], [2, VERSION_ZIP64], [4, 0], [4, 0]);
    yield pack([8, files], [8, files], [8, size], [8, start]);
    yield pack([4, 0x07064b50], [4, 0], [8, start + size], [4, 1]);
  }
  const count: Field = [2, Math.min(files, MAX_16)];
  yield pack([4, 0x06054b50], [4, 0], count, count, [4, Math.min(size, MAX_32)], [4, Math.min(start, MAX_32)], [2, 0]);
}

/** A zip archive, with the Zip64 records when it needs them. `offset` is how many bytes stand before it. */
export async function* zipBytes(files: AsyncIterable<ZipFile> | Iterable<ZipFile>, offset = 0) {
  const blocks: Buffer[] = [];
  let entries: Buffer[] = [];
  let [count, written, directorySize] = [0, offset, 0];
  for await (const file of files) {
    const packed = await shrink(file.bytes);
    const [local, central] = headersOf(file, packed, written);
    yield* [local, packed];
    count++;
    written += local.length + packed.length;
    directorySize += central.length;
    if (entries.push(central) < BLOCK_FILES) continue;
    blocks.push(Buffer.from(deflateRawSync(Buffer.concat(entries))));
    entries = [];
  }
  for (const block of blocks) yield inflateRawSync(block);
  yield* entries;
  yield* endRecords(count, written, directorySize);
}
