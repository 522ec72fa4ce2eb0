import { BLOCK } from '../../../dom/tags.ts';
import { isLink } from '../outline/block.ts';
import { CUES, NAMES, TAGS } from '../outline/vocabulary.ts';
import { bitsOf } from '../outline/words.ts';
import { type Choice, keptLength } from './choice.ts';

const BAR_NAMES = bitsOf(NAMES, 'share', 'trail');
const BAR_TAGS = bitsOf(TAGS, 'navigation');
const MORE = bitsOf(CUES, 'more');
/** A box with more of the kept text is the content, under a misleading name. */
const MAX_BAR_SHARE = 0.2;
/** "Read more:" and the like. */
const LABEL = /^[^:]{1,25}:/;

/** Drops share buttons, breadcrumbs and menus that stand in the content. */
export function dropLinkBars(choice: Choice): void {
  const { page, kept } = choice;
  const text = keptLength(choice);
  for (const box of page.boxes) {
    if (!(box.names & BAR_NAMES || box.tags & BAR_TAGS) || text.over(box) > text.total * MAX_BAR_SHARE) continue;
    // An inline box shares its block with other text.
    if (box.element.flags & BLOCK && page.linked.over(box) * 2 > page.length.over(box))
      kept.fill(0, box.start, box.end);
  }
}

/** Drops the lines between an article's paragraphs that only point to another article. */
export function dropPointers({ page, kept }: Choice): void {
  page.blocks.forEach((block, index) => {
    const [first] = block.leaves;
    if (block.cues & MORE && isLink(block) && first?.nodeType === 3 && LABEL.test(first.data.trim())) kept[index] = 0;
  });
}
