import { isLink } from '../outline/block.ts';
import type { Choice } from './choice.ts';

/** A section's text may follow a date or a label, but not a whole box of something else. */
const REACH = 3;
/** Below this, a heading is furniture that happens to stand before content. */
const MIN_SCORE = 0.15;
/** Above this, a heading is content even with nothing under it, as a slogan or a card's name is. */
const SURE_SCORE = 0.6;

/** A heading stays with its section and goes with it. The title always stays. */
export function decideHeadings({ page, scores, kept }: Choice): void {
  const { blocks, title } = page;
  let nextKept = Number.POSITIVE_INFINITY;
  /** For each level, the index at which a section of that level would end. */
  const ends = new Array<number>(7).fill(blocks.length);
  for (let index = blocks.length - 1; index >= 0; index--) {
    const block = blocks[index];
    if (block?.level) {
      const score = scores[index] ?? 0;
      const hasContent = nextKept < (ends[block.level] ?? 0);
      if (hasContent && nextKept - index <= REACH && score >= MIN_SCORE) kept[index] = 1;
      else if (!hasContent && score < SURE_SCORE && !isLink(block)) kept[index] = 0;
      ends.fill(index, block.level);
    }
    if (kept[index]) nextKept = index;
  }
  if (blocks[title]?.level) kept[title] = 1;
}
