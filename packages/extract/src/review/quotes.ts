import { isRecord } from '@sheaf/contract';
import { QuoteFinder } from '../evidence/quote-finder.ts';
import type { Span } from '../evidence/tokens.ts';
import type { Quotation, QuoteReview } from '../types.ts';
import { parseAnswer } from './parse-answer.ts';

function quotesIn(answer: string): string[] | undefined {
  const parsed = parseAnswer(answer);
  const list = isRecord(parsed) ? parsed.quotes : parsed;
  if (list === null) return [];
  if (!Array.isArray(list) || !list.every((quote) => typeof quote === 'string')) return undefined;
  return list.map((quote) => quote.trim()).filter(Boolean);
}

function joinOverlaps(spans: Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && span.start < last.end) last.end = Math.max(last.end, span.end);
    else joined.push({ ...span });
  }
  return joined;
}

/** The page's own text for each of a model's quotes, in the page's order. Undefined if an answer is no list of quotes. */
export function reviewQuotes({ markdown, answers }: QuoteReview): Quotation | undefined {
  const lists = answers.map(quotesIn);
  if (lists.includes(undefined)) return undefined;
  const quotes = [...new Set(lists.flatMap((list) => list ?? []))];
  const finder = new QuoteFinder(markdown);
  const spans = quotes.flatMap((quote) => {
    const start = markdown.indexOf(quote);
    return start >= 0 ? { start, end: start + quote.length } : (finder.find(quote) ?? finder.findLoosely(quote) ?? []);
  });
  const passages = joinOverlaps(spans).map(({ start, end }) => markdown.slice(start, end));
  return { text: passages.join('\n\n'), leftOut: quotes.length - spans.length };
}
