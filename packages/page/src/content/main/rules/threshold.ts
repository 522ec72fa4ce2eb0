import type { Block } from '../outline/block.ts';

/** Each round comes closer to the fixed point, and this many are enough. */
const ROUNDS = 5;

/** The score above which a block raises the page's expected F1, which is half of the best F1 that can be had. */
export function thresholdOf(blocks: readonly Block[], scores: Float32Array): number {
  let threshold = 0;
  for (let round = 0; round < ROUNDS; round++) {
    let wanted = 0;
    let given = 0;
    let hit = 0;
    blocks.forEach(({ length }, index) => {
      const score = scores[index] ?? 0;
      wanted += length * score;
      if (score < threshold) return;
      given += length;
      hit += length * score;
    });
    threshold = hit / (wanted + given);
  }
  return threshold;
}
