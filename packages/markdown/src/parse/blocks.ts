import MarkdownIt, { type Token } from 'markdown-it';
import { BlockBuilder } from './block-builder.ts';
import type { ParseContext } from './context.ts';
import { parser } from './parser.ts';

/** Hands each token to the builder and forgets it: a long table's tokens would take gigabytes. */
class StreamingState extends MarkdownIt.StateBlock {
  readonly #builder: BlockBuilder;

  constructor(source: string, context: ParseContext) {
    super(source, parser, context, []);
    this.#builder = new BlockBuilder(this, context);
  }

  /** A rule fills a token in after pushing it, so it is complete only when the next one comes. */
  override push(type: string, tag: string, nesting: Token['nesting']): Token {
    this.flush();
    return super.push(type, tag, nesting);
  }

  flush(): void {
    const token = this.tokens.pop();
    if (token) this.#builder.take(token);
  }
}

export function readBlocks(source: string, context: ParseContext): void {
  const state = new StreamingState(source, context);
  parser.block.tokenize(state, 0, state.lineMax);
  state.flush();
}
