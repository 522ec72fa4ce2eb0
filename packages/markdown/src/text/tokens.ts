export type CountTokens = (text: string) => number;

/** Text such as `<|endoftext|>` counts as the characters that it is. */
const AS_PLAIN_TEXT = { disallowedSpecial: new Set<string>() };

/** The o200k_base vocabulary takes tens of megabytes, so it loads on first need. */
export async function loadTokenCounter(): Promise<CountTokens> {
  const { countTokens } = await import('gpt-tokenizer/encoding/o200k_base');
  return (text) => countTokens(text, AS_PLAIN_TEXT);
}
