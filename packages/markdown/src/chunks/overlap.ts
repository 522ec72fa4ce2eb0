import { type MarkdownDocument, offsetOfLine, type Span } from '../document.ts';
import type { CountTokens } from '../text/tokens.ts';
import { isRigid } from './pieces.ts';

/** A word, or a character of a script that has no spaces. */
const WORD_START = /(?<=\s)\S|(?<=.)[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/gu;

const rigidSpans = (spans: Span[]): Span[] =>
  spans.flatMap((span) => (isRigid(span) ? [span] : rigidSpans(span.children ?? [])));

/** Finds where a repeat of the text between `from` and `to` may start. Ranges must be asked for in order. */
export function overlapFinder(document: MarkdownDocument, countTokens: CountTokens) {
  const rigid = rigidSpans(document.blocks).reverse();
  let proseStart = 0;
  return (from: number, to: number, maxTokens: number): number => {
    // The tail of a table or code block means nothing alone.
    for (let span = rigid.at(-1); span && offsetOfLine(document, span.start) < to; span = rigid.at(-1)) {
      proseStart = offsetOfLine(document, span.end);
      rigid.pop();
    }
    const start = Math.max(from, proseStart - 1);
    const text = document.markdown.slice(start, to);
    const candidates = Array.from(text.matchAll(WORD_START), ({ index }) => index);
    let low = 0;
    for (let high = candidates.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (countTokens(text.slice(candidates[middle])) <= maxTokens) high = middle;
      else low = middle + 1;
    }
    const found = candidates[low];
    return found === undefined ? to : start + found;
  };
}
