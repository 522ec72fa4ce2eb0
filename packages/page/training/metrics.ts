/** How many units of the output and of the label there are, and how many they have in common. */
export interface Overlap {
  hits: number;
  given: number;
  wanted: number;
}

const SHINGLE_WORDS = 4;

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}_]+/gu) ?? [];
const meanOf = (values: readonly number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** A unit counts as often as both sides have it. */
function overlapOf(given: readonly string[], wanted: readonly string[]): Overlap {
  const unmatched = new Map<string, number>();
  for (const unit of wanted) unmatched.set(unit, (unmatched.get(unit) ?? 0) + 1);
  const hits = given.filter((unit) => {
    const count = unmatched.get(unit) ?? 0;
    unmatched.set(unit, count - 1);
    return count > 0;
  }).length;
  return { hits, given: given.length, wanted: wanted.length };
}

export const wordOverlap = (output: string, label: string): Overlap =>
  overlapOf(wordsOf(output.toLowerCase()), wordsOf(label.toLowerCase()));

/** A text too short for a shingle is one shingle. */
function shinglesOf(text: string): string[] {
  const words = wordsOf(text);
  const starts = words.slice(0, Math.max(1, words.length - SHINGLE_WORDS + 1));
  return starts.map((_, start) => words.slice(start, start + SHINGLE_WORDS).join(' '));
}

export const shingleOverlap = (output: string, label: string): Overlap =>
  overlapOf(shinglesOf(output), shinglesOf(label));

export function snippetOverlap(output: string, inside: readonly string[], outside: readonly string[]): Overlap {
  const oneLine = (text: string) => text.trim().split(/\s+/).join(' ');
  const text = oneLine(output);
  const count = (snippets: readonly string[]) => snippets.filter((snippet) => text.includes(oneLine(snippet))).length;
  const hits = count(inside);
  return { hits, given: hits + count(outside), wanted: inside.length };
}

/** Giving nothing is right where nothing is wanted. */
const f1Of = ({ hits, given, wanted }: Overlap) => (given + wanted > 0 ? (2 * hits) / (given + wanted) : 1);

export const meanF1 = (pages: readonly Overlap[]): number => meanOf(pages.map(f1Of));

/** The F1 of the mean precision and the mean recall, each over the pages where it is defined. */
export function f1OfMeans(pages: readonly Overlap[]): number {
  const precision = meanOf(pages.flatMap(({ hits, given }) => (given ? hits / given : [])));
  const recall = meanOf(pages.flatMap(({ hits, wanted }) => (wanted ? hits / wanted : [])));
  return precision + recall > 0 ? (2 * precision * recall) / (precision + recall) : 0;
}

export function pooledF1(pages: readonly Overlap[]): number {
  const totalOf = (part: keyof Overlap) => pages.reduce((sum, page) => sum + page[part], 0);
  return f1Of({ hits: totalOf('hits'), given: totalOf('given'), wanted: totalOf('wanted') });
}
