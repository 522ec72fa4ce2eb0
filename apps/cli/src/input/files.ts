import { createReadStream } from 'node:fs';
import { decodeUnicode, LIMITS, MB, systemCodeOf } from '@sheaf/contract';
import { usageError } from '../exit.ts';

export const STDIN = '-';
export const nameOfInput = (path: string) => (path === STDIN ? 'standard input' : path);

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

let hasReadStdin = false;

/** A file, or standard input for `-`. */
export async function readBytes(path: string): Promise<Buffer> {
  if (path === STDIN && hasReadStdin) throw usageError('Only one input can be "-"; put the other in a file.');
  hasReadStdin ||= path === STDIN;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === STDIN ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > LIMITS.uploadBytes) break;
      chunks.push(chunk);
    }
  } catch (error) {
    const code = String(systemCodeOf(error));
    throw usageError(`Cannot read ${nameOfInput(path)}: ${CAUSES[code] ?? code}.`);
  }
  if (size <= LIMITS.uploadBytes) return Buffer.concat(chunks);
  throw usageError(`${nameOfInput(path)} is past the limit of ${LIMITS.uploadBytes / MB} MB; split it.`);
}

export interface DecodedText {
  text: string;
  /** It is in some code page, so only its ASCII can be trusted. */
  isGuess: boolean;
}

// Enough to hold a few ASCII characters, whose high bytes are the zeros that give UTF-16 away.
const SNIFFED_BYTES = 512;

function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const zerosAt = (parity: number) => start.filter((byte, index) => !byte && index % 2 === parity).length;
  if (zerosAt(0) + zerosAt(1) < start.length / 4) return undefined;
  return zerosAt(1) > zerosAt(0) ? 'utf-16le' : 'utf-16be';
}

function decodeAs(encoding: string, bytes: Uint8Array, name: string): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    if (error instanceof RangeError)
      throw usageError(`"${encoding}" is not an encoding; try windows-1252 or shift_jis.`);
    throw usageError(`${name} is not text in ${encoding}; save it as UTF-8.`);
  }
}

/** Text copied from a chat or a README comes in a code fence. Its lines keep their numbers. */
const unfenced = (text: string) => /^```\w*(\n.*\n)```$/s.exec(text.trimEnd())?.[1] ?? text;

/** `codePage` is for a file that is not Unicode. */
export function decodeText(bytes: Uint8Array, name: string, codePage?: string): DecodedText {
  const wide = unmarkedUtf16(bytes);
  const known = wide
    ? decodeAs(wide, bytes, name)
    : (decodeUnicode(bytes) ?? (codePage && decodeAs(codePage, bytes, name)));
  const text = known ?? Buffer.from(bytes).toString('latin1');
  if (text.includes('\0')) throw usageError(`${name} is not text in UTF-8 or UTF-16; save it as that, or as CSV.`);
  // Joined files have a mark in the middle, and DOS programs end a file with Ctrl-Z.
  const lines = text
    .replaceAll('\uFEFF', '')
    .replaceAll('\x1a', '')
    .replace(/\r{1,2}\n|\r/g, '\n');
  return { text: unfenced(lines), isGuess: known === undefined };
}

export const unknownCodePage = (name: string, line: number) =>
  usageError(
    `Line ${line} of ${name} is not in UTF-8; save it as that, or give --file-encoding, such as windows-1252.`,
  );

export const lineAt = (text: string, position: number) => text.slice(0, position).split('\n').length;

/** The text of a file in which every character counts. */
export async function readText(path: string, codePage?: string): Promise<string> {
  const { text, isGuess } = decodeText(await readBytes(path), nameOfInput(path), codePage);
  if (isGuess) throw unknownCodePage(nameOfInput(path), lineAt(text, text.search(/\P{ASCII}/u)));
  return text;
}
