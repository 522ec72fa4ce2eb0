import type { Line, Span } from './geometry.ts';
import { textOf, wordsOf } from './text.ts';

/** How the file sets its running text. */
export interface BodyStyle {
  size: number;
  bold: boolean;
  monospace: boolean;
}

/** What is known of the whole file when one page is read. */
export interface Typography extends BodyStyle {
  /** From baseline to baseline within a paragraph, in ems. */
  leading: number;
  vocabulary: ReadonlySet<string>;
}

/** From solid setting to double spacing. */
const LEADING_RANGE = { min: 0.9, max: 2.5, usual: 1.2 };

function commonest<Item, Value>(items: Item[], of: (item: Item) => Value, weight: (item: Item) => number) {
  const totals = new Map<Value, number>();
  for (const item of items) totals.set(of(item), (totals.get(of(item)) ?? 0) + weight(item));
  return [...totals].sort((a, b) => b[1] - a[1])[0]?.[0];
}

export const roundSize = (size: number): number => Math.round(size * 2) / 2;

export function bodyStyleOf(spans: Span[]): BodyStyle {
  const length = ({ text }: Span) => text.length;
  return {
    size: commonest(spans, ({ size }) => roundSize(size), length) ?? 0,
    bold: commonest(spans, ({ bold }) => bold, length) ?? false,
    monospace: commonest(spans, ({ monospace }) => monospace, length) ?? false,
  };
}

export function typographyOf(regions: Line[][], body: BodyStyle): Typography {
  const vocabulary = new Set<string>();
  const pitches: number[] = [];
  for (const lines of regions) {
    for (const [index, line] of lines.entries()) {
      const text = textOf(line);
      for (const word of wordsOf(text)) vocabulary.add(word);
      const pitch = (line.y - (lines[index - 1] ?? line).y) / line.size;
      // Only a line that starts in the middle of a sentence is sure to be inside a paragraph.
      if (pitch > LEADING_RANGE.min && pitch < LEADING_RANGE.max && /^[\p{Ll}\p{Lo}]/u.test(text)) pitches.push(pitch);
    }
  }
  const leading = commonest(
    pitches,
    (pitch) => Math.round(pitch * 20) / 20,
    () => 1,
  );
  return { ...body, leading: leading ?? LEADING_RANGE.usual, vocabulary };
}
