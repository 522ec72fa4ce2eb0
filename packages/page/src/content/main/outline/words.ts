/** Words are compared by hash, so that reading a page's text and class names allocates nothing. */
export const mix = (hash: number, code: number): number => (Math.imul(hash, 31) + code) & 0x3fffffff;

export const isUpper = (code: number): boolean => code >= 65 && code <= 90;
export const isLower = (code: number): boolean => (code >= 97 && code <= 122) || (code >= 0xc0 && code < 0x2000);
/** Chinese, Japanese and Korean, where one character is about a word. */
export const isIdeograph = (code: number): boolean => code >= 0x3040 && code < 0xd7b0;

export function hashOf(word: string): number {
  let hash = 0;
  for (let i = 0; i < word.length; i++) hash = mix(hash, word.charCodeAt(i) | 32);
  return hash;
}

/** Gives each word the bit of every group that lists it. */
export function lexiconOf(groups: Record<string, string>): Map<number, number> {
  const lexicon = new Map<number, number>();
  for (const [index, words] of Object.values(groups).entries()) {
    for (const hash of words.split(/\s+/).map(hashOf)) lexicon.set(hash, (lexicon.get(hash) ?? 0) | (1 << index));
  }
  return lexicon;
}

export function bitsOf<Name extends string>(groups: Record<Name, string>, ...names: NoInfer<Name>[]): number {
  return names.reduce((bits, name) => bits | (1 << Object.keys(groups).indexOf(name)), 0);
}
