import { LIMITS } from '@sheaf/contract';
import { corruptFile, encryptedFile, oversizedFile } from '../errors.ts';

export type Parts = Record<string, Uint8Array>;

const ENCRYPTED_FLAG = 1;
const FLAGS_OFFSET = 6;
/** A byte of deflated input becomes 1032 at most, so a step of this size overshoots the limit by 16 MB at most. */
const STEP_BYTES = 16 * 1024;
const TAG_OPENER = 0x3c;

const tooLarge = () => oversizedFile(`The DOCX file unpacks to more than ${LIMITS.unpackedBytes} bytes`);

function countTags(xml: Uint8Array): number {
  let count = 0;
  for (let at = xml.indexOf(TAG_OPENER); at >= 0; at = xml.indexOf(TAG_OPENER, at + 1)) count++;
  return count;
}

/** An archive may understate its sizes, so what it really holds is counted, and thrown away, first. */
async function exceedsLimit(bytes: Buffer): Promise<boolean> {
  const { Unzip, UnzipInflate } = await import('fflate');
  let total = 0;
  const archive = new Unzip((file) => {
    file.ondata = (_, chunk) => {
      total += chunk?.length ?? 0;
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length && total <= LIMITS.unpackedBytes; at += STEP_BYTES) {
    archive.push(bytes.subarray(at, at + STEP_BYTES));
  }
  return total > LIMITS.unpackedBytes;
}

async function unzip(bytes: Buffer): Promise<Parts | undefined> {
  const { unzipSync } = await import('fflate');
  let declared = 0;
  unzipSync(bytes, {
    filter({ size, originalSize }) {
      declared += Math.max(size, originalSize);
      return false;
    },
  });
  return declared > LIMITS.unpackedBytes || (await exceedsLimit(bytes)) ? undefined : unzipSync(bytes);
}

export async function unpack(bytes: Buffer): Promise<Parts> {
  if ((bytes[FLAGS_OFFSET] ?? 0) & ENCRYPTED_FLAG) throw encryptedFile('DOCX');
  const parts = await unzip(bytes).catch(() => {
    throw corruptFile('DOCX');
  });
  if (!parts) throw tooLarge();
  const tags = Object.entries(parts).reduce(
    (sum, [name, part]) => sum + (/\.(?:xml|rels)$/.test(name) ? countTags(part) : 0),
    0,
  );
  if (tags > LIMITS.pageNodes) throw oversizedFile(`The DOCX file has more than ${LIMITS.pageNodes} XML tags`);
  return parts;
}
