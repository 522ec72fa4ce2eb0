import { type Block, isLink } from '../outline/block.ts';
import { type Box, groupOf, sizeOf } from '../outline/box.ts';
import { NAMES } from '../outline/vocabulary.ts';
import { bitsOf } from '../outline/words.ts';
import { type Choice, keptLength } from './choice.ts';

const BYLINE = bitsOf(NAMES, 'byline');
/** With fewer blocks of a style, there is no majority to follow. */
const MIN_KIND_BLOCKS = 4;
/** A majority does not revive what the model is all but certain of. */
const MIN_SCORE = 0.1;
/** A writer's name is short, and stands within the first blocks of a post. */
const MAX_NAME_LENGTH = 60;
const NAME_REACH = 6;

/** Where most blocks of a style are kept, so are the rest: no card or post goes missing from the middle of a page. */
export function completeKinds({ page, scores, kept }: Choice): void {
  const counts = new Map<number, number>();
  page.blocks.forEach(({ box }, index) => {
    if (kept[index]) counts.set(box.path, (counts.get(box.path) ?? 0) + 1);
  });
  page.blocks.forEach(({ box }, index) => {
    const count = page.kinds.get(box.path)?.count ?? 0;
    const isMostlyKept = count >= MIN_KIND_BLOCKS && (counts.get(box.path) ?? 0) * 2 > count;
    if (isMostlyKept && (scores[index] ?? 0) >= MIN_SCORE) kept[index] = 1;
  });
}

function isName(block: Block): boolean {
  const names = block.innerNames | block.box.names | (groupOf(block.box)?.names ?? 0);
  return (
    (names & BYLINE) !== 0 && block.length > 1 && block.length <= MAX_NAME_LENGTH && (isLink(block) || block.links > 0)
  );
}

/** A post that is kept keeps its writer's name, without which a thread cannot be followed. */
export function keepWriters(choice: Choice): void {
  const { page, kept } = choice;
  const text = keptLength(choice);
  const signed = new Set<Box>();
  page.blocks.forEach((block, index) => {
    if (!isName(block)) return;
    let post = groupOf(block.box);
    while (post && text.between(index + 1, post.end) === 0) post = post.outer;
    if (!post || signed.has(post) || index - post.start > NAME_REACH || sizeOf(post) * 2 > page.blocks.length) return;
    signed.add(post);
    kept[index] = 1;
  });
}
