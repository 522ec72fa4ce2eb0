import type { Measures } from '../outline/measures.ts';
import { share } from '../outline/sums.ts';

/** How far a score moves to the mean of its style. Labels are noisy, and blocks of a style mostly share a fate. */
const KIND_SHARE = 0.4;
/** With less prose in `<main>`, the content may well be elsewhere. */
const MIN_MAIN_PROSE = 300;

function smoothed({ blocks, kinds }: Measures, scores: Float32Array): Float32Array {
  const masses = new Map<number, number>();
  blocks.forEach(({ box, length }, index) => {
    masses.set(box.path, (masses.get(box.path) ?? 0) + length * (scores[index] ?? 0));
  });
  return scores.map((score, index) => {
    const path = blocks[index]?.box.path ?? 0;
    return score + KIND_SHARE * (share(masses.get(path) ?? 0, kinds.get(path)?.length ?? 0) - score);
  });
}

/** Evens out the scores within each style, and zeroes a `<footer>` after `<main>`, whose small print can outweigh it. */
export function reviseScores(page: Measures, raw: Float32Array): Float32Array {
  const { boxes, prose } = page;
  const scores = smoothed(page, raw);
  const main = boxes.findLast(({ element }) => element.name === 'main');
  if (!main || prose.over(main) < MIN_MAIN_PROSE) return scores;
  let decided = main.end;
  for (const { element, start, end } of boxes) {
    if (element.name !== 'footer' || start < decided) continue;
    scores.fill(0, start, end);
    decided = end;
  }
  return scores;
}
