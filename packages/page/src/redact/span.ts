export type Kind = 'email' | 'phone' | 'card' | 'iban';

/** A stretch of text to mask. */
export interface Span {
  start: number;
  end: number;
  kind: Kind;
}

/** Stands between texts that are displayed apart. No value runs over it, but a label may stand before it. */
export const BREAK = '\u2029';

/** In order, with overlapping spans made one. */
export function merged(spans: Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const last = result.at(-1);
    if (last && span.start < last.end) last.end = Math.max(last.end, span.end);
    else result.push({ ...span });
  }
  return result;
}
