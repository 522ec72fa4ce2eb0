import { proseOf } from '../outline/block.ts';
import { sizeOf } from '../outline/box.ts';
import { NAMES } from '../outline/vocabulary.ts';
import { bitsOf } from '../outline/words.ts';
import { type Choice, keptLength } from './choice.ts';

const LISTS = bitsOf(NAMES, 'review', 'related');
const OWN_TEXT = bitsOf(NAMES, 'description', 'panel');
/** A summary of the ratings has fewer blocks than this, and a list of reviews or of other products has more. */
const MIN_LIST_BLOCKS = 10;
/** With less text before it, such a list is all that the page has to say. */
const MIN_OWN_LENGTH = 300;

/** Drops the lists of buyers' reviews and of other products that follow a product's own text. */
export function dropReviews(choice: Choice): void {
  const { page, kept } = choice;
  const text = keptLength(choice);
  let decided = 0;
  for (const box of page.boxes) {
    const { start, end, names } = box;
    if (start < decided || start <= page.title || sizeOf(box) < MIN_LIST_BLOCKS) continue;
    if (!(names & LISTS) || names & OWN_TEXT || text.between(0, start) < MIN_OWN_LENGTH) continue;
    kept.fill(0, start, end);
    decided = end;
  }
}

/** Shops often give a description twice, for two sizes of screen. */
export function dropCopies({ page, kept }: Choice): void {
  const seen = new Set<number>();
  page.blocks.forEach((block, index) => {
    if (!kept[index] || !proseOf(block)) return;
    if (seen.has(block.hash)) kept[index] = 0;
    seen.add(block.hash);
  });
}
