import { normalizeEncoding } from '@exodus/bytes/encoding-lite.js';
import { SheafError } from '../errors.ts';

/** The standard name for a label of the WHATWG Encoding Standard. */
export function checkEncoding(label: string): string {
  const name = normalizeEncoding(label);
  if (name && name !== 'replacement') return name;
  throw new SheafError(
    'BAD_REQUEST',
    `encoding: ${JSON.stringify(label)} is not a known encoding. Use a label such as "utf-8", "windows-1252" or "shift_jis".`,
  );
}
