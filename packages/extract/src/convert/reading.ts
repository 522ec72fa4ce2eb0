/** A converted value, with a `doubt` when the text could mean something else; or why there is none. */
export type Reading<Value = unknown> = { value: Value; doubt?: string } | { problem: string };

/** The zero of each decimal script in common use. Its other digits follow it in Unicode. */
const ZEROS = [
  0x660, 0x6f0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66, 0xe50, 0xed0, 0xf20, 0x1040, 0x17e0,
  0xff10,
];

function toLatinDigit(digit: string): string {
  const code = digit.charCodeAt(0);
  const zero = ZEROS.find((candidate) => code >= candidate && code <= candidate + 9);
  return zero === undefined ? digit : String(code - zero);
}

/** Latin digits, plain punctuation and spaces, and no invisible marks. */
export const plainText = (text: string): string =>
  text
    .replace(/(?![0-9])\p{Nd}/gu, toLatinDigit)
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .trim();

/** For comparing words: lower case, with no accents, spaces or punctuation. */
export const foldWords = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]|[^\p{L}\p{N}\p{M}]/gu, '');
