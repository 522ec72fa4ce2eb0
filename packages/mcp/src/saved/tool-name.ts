import { createHash } from 'node:crypto';

/** Models take 64 characters, and clients put the server's name in front. */
const NAME_LENGTH = 48;
/** 40 bits, among at most a thousand names. */
const DIGEST_LENGTH = 10;
const LOOKS_DIGESTED = new RegExp(`--[0-9a-f]{${DIGEST_LENGTH}}$`);

/** A name that every model accepts. It depends on no other saved name, so it never moves to another tool. */
export function toolName(prefix: string, name: string): string {
  const plain = prefix + name;
  if (/^[\w-]+$/.test(plain) && plain.length <= NAME_LENGTH && !LOOKS_DIGESTED.test(plain)) return plain;
  const ending = `--${createHash('sha256').update(name).digest('hex').slice(0, DIGEST_LENGTH)}`;
  const readable = plain
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w-]+/g, '_');
  return readable.slice(0, NAME_LENGTH - ending.length) + ending;
}
