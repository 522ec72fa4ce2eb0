import type { Evidence } from '@sheaf/contract';
import { QuoteFinder } from './quote-finder.ts';
import type { Span } from './tokens.ts';

/** Each plain search may read the whole Markdown, so past this many quotes an index is cheaper. */
const MOST_SEARCHES = 200;
/** A short quote may be inside many longer words or numbers. */
const MOST_TRIES = 50;

/** A line that holds a quote's longest few words very likely holds the quote, and is among the first that could. */
const CLUES = 5;
const MOST_LINES = 10;
/** A longer quote is several paragraphs. */
const LONGEST_LOOSE_QUOTE = 2000;

function findExactly(quote: string, markdown: string, from: number): Span | undefined {
  let start = markdown.indexOf(quote, from);
  for (let tries = 0; start >= 0 && tries < MOST_TRIES; tries++, start = markdown.indexOf(quote, start + 1)) {
    const end = start + quote.length;
    const runsOn = /[\p{L}\p{N}]$|\d[.,]$/u.test(markdown.slice(Math.max(0, start - 2), start));
    if (!runsOn && !/^(?:[\p{L}\p{N}]|[.,]\d)/u.test(markdown.slice(end, end + 2))) return { start, end };
  }
  return from ? findExactly(quote, markdown, 0) : undefined;
}

/** Finds a quote that has Markdown marks inside it, by reading only the lines that hold its longest words. */
function findNearby(quote: string, markdown: string): Span | undefined {
  const words = quote.match(/[\p{L}\p{N}]+/gu) ?? [];
  const [clue, ...others] = words.sort((a, b) => b.length - a.length).slice(0, CLUES);
  if (!clue || !others.length || quote.length > LONGEST_LOOSE_QUOTE) return undefined;
  let end = 0;
  for (let tries = 0; tries < MOST_LINES; tries++) {
    const at = markdown.indexOf(clue, end);
    if (at < 0) break;
    const start = Math.max(markdown.lastIndexOf('\n', at) + 1, at - LONGEST_LOOSE_QUOTE);
    const [line = ''] = markdown.slice(start, at + LONGEST_LOOSE_QUOTE).split('\n', 1);
    end = start + line.length;
    const span = others.every((word) => line.includes(word)) ? new QuoteFinder(line).find(quote) : undefined;
    if (span) return { start: start + span.start, end: start + span.end };
  }
  return undefined;
}

/** Adds `start` and `end` to evidence that has none. Most quotes are there to the letter, which needs no index. */
export function locateQuotes(all: Evidence[], markdown: string): void {
  const open = all.filter(({ start, quote }) => start === undefined && quote);
  const finder = open.length > MOST_SEARCHES ? new QuoteFinder(markdown) : undefined;
  let from = 0;
  for (const evidence of open) {
    const { quote } = evidence;
    const span = finder ? finder.find(quote) : (findExactly(quote, markdown, from) ?? findNearby(quote, markdown));
    Object.assign(evidence, span);
    from = span?.end ?? from;
  }
}
