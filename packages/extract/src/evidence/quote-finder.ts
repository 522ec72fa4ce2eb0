import { TokenIndex } from './token-index.ts';
import { addressKey, keysOf, type Span, type Tokens, tokenize } from './tokens.ts';

const isWord = (key: string) => /^[\p{L}\p{N}]/u.test(key);

/** All words run together, with the Markdown's offsets at the places where one starts or ends. */
function runTogether({ keys, starts, ends }: Tokens) {
  let text = '';
  const startAt = new Map<number, number | undefined>();
  const endAt = new Map<number, number | undefined>();
  for (const [index, key] of keys.entries()) {
    if (!isWord(key)) continue;
    startAt.set(text.length, starts[index]);
    text += key;
    endAt.set(text.length, ends[index]);
  }
  return { text, startAt, endAt };
}

/** Locates quotes in Markdown, whatever their case, spacing, emphasis, links and escapes. */
export class QuoteFinder {
  readonly #tokens: Tokens;
  readonly #text: TokenIndex;
  readonly #addresses: TokenIndex;
  #joined: ReturnType<typeof runTogether> | undefined;

  constructor(markdown: string) {
    const { text, addresses } = tokenize(markdown);
    this.#tokens = text;
    this.#text = new TokenIndex(text);
    this.#addresses = new TokenIndex(addresses);
  }

  find(quote: string): Span | undefined {
    return this.#addresses.find([addressKey(quote)]) ?? this.#text.find(keysOf(quote));
  }

  /** Also lets punctuation and word breaks differ, as in a phone number. It reads the whole page. */
  findLoosely(quote: string): Span | undefined {
    const wanted = keysOf(quote).filter(isWord).join('');
    if (!wanted) return undefined;
    this.#joined ??= runTogether(this.#tokens);
    const { text, startAt, endAt } = this.#joined;
    for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + 1)) {
      const start = startAt.get(at);
      const end = endAt.get(at + wanted.length);
      if (start !== undefined && end !== undefined) return { start, end };
    }
    return undefined;
  }
}
