export type CountTokens = (text: string) => number;

/** Text such as `<|endoftext|>` counts as the characters that it is. */
const AS_PLAIN_TEXT = { disallowedSpecial: new Set<string>() };

/** The tokenizer's pattern overflows the stack on a run of some million letters, so it sees no more than this. */
const MAX_SLICE = 500_000;
/** No token spans the start of a word after one space, or of a line that opens with a letter. */
const SEAM = /(?<=\S) \p{L}|(?<=\n)\p{L}/u;

/** Cuts at a seam, which changes no count. Only a huge run without one is cut blindly, which may be off by a token. */
function* slicesOf(text: string): Generator<string> {
  let start = 0;
  while (text.length - start > MAX_SLICE) {
    const middle = start + MAX_SLICE / 2;
    const seam = text.slice(middle, start + MAX_SLICE).search(SEAM);
    const end = seam < 0 ? start + MAX_SLICE : middle + seam;
    yield text.slice(start, end);
    start = end;
  }
  yield text.slice(start);
}

/** The o200k_base vocabulary takes tens of megabytes, so it loads on first need. */
export async function loadTokenCounter(): Promise<CountTokens> {
  const { countTokens } = await import('gpt-tokenizer/encoding/o200k_base');
  return (text) => {
    let tokens = 0;
    for (const slice of slicesOf(text)) tokens += countTokens(slice, AS_PLAIN_TEXT);
    return tokens;
  };
}
