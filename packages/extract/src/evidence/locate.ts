import type { Evidence } from '@sheaf/contract';
import { QuoteFinder } from './quote-finder.ts';
import type { Span } from './tokens.ts';

/** Each plain search may read the whole Markdown, so past this many quotes an index is cheaper. */
const MOST_SEARCHES = 200;
/** A short quote may be inside many longer words or numbers. */
const MOST_TRIES = 50;

function findExactly(quote: string, markdown: string, from: number): Span | undefined {
  let start = markdown.indexOf(quote, from);
  for (let tries = 0; start >= 0 && tries < MOST_TRIES; tries++, start = markdown.indexOf(quote, start + 1)) {
    const end = start + quote.length;
    const runsOn = /[\p{L}\p{N}]$|\d[.,]$/u.test(markdown.slice(Math.max(0, start - 2), start));
    if (!runsOn && !/^(?:[\p{L}\p{N}]|[.,]\d)/u.test(markdown.slice(end, end + 2))) return { start, end };
  }
  return from ? findExactly(quote, markdown, 0) : undefined;
}

/** Adds `start` and `end` to evidence that has none. Most quotes are there to the letter, which needs no index. */
export function locateQuotes(all: Evidence[], markdown: string): void {
  const open = all.filter(({ start, quote }) => start === undefined && quote);
  let finder: QuoteFinder | undefined;
  let from = 0;
  for (const evidence of open) {
    const { quote, method } = evidence;
    const isFew = open.length <= MOST_SEARCHES;
    let span = isFew ? findExactly(quote, markdown, from) : undefined;
    if (!span && (!isFew || method !== 'structuredData')) {
      finder ??= new QuoteFinder(markdown);
      span = finder.find(quote);
    }
    Object.assign(evidence, span);
    from = span?.end ?? from;
  }
}
