import MarkdownIt, { type Token } from 'markdown-it';
import { ParseContext } from './context.ts';

export class InlineState extends MarkdownIt.StateInline {
  /** Found here, once. In a rule, V8's optimiser may run a search on every call, even one behind a cache. */
  readonly hasAtSign = this.src.includes('@');

  /** Notes in `map` where each token starts in its block's text, which markdown-it does not record. */
  override push(type: string, tag: string, nesting: Token['nesting']): Token {
    if (this.env instanceof ParseContext) this.env.countElement();
    const token = super.push(type, tag, nesting);
    if (type !== 'text') token.map = [this.pos, this.pos];
    return token;
  }
}
