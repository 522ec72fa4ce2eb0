import { isLink } from '../outline/block.ts';
import type { Measures } from '../outline/measures.ts';
import { type Choice, keptLength } from './choice.ts';
import { isInFurniture } from './surroundings.ts';

/** Few of the pages that the model learned from have fewer styles of block. */
const MAX_SIMPLE_KINDS = 24;
/** A page with more blocks of links than a few menus have is like those that the model learned from. */
const MAX_SIMPLE_LINKS = 40;
/** The container may leave out a title or a lead, but no more. */
const MIN_KEPT_SHARE = 0.9;

export const isSimple = ({ kinds }: Measures): boolean => kinds.size <= MAX_SIMPLE_KINDS;

/** On a simple page, the `<main>` or `<article>` that holds the content loses only what is marked as furniture. */
export function fillSimplePage(choice: Choice): void {
  const { page, kept } = choice;
  if (!isSimple(page) || page.linkBlocks.total > MAX_SIMPLE_LINKS) return;
  const text = keptLength(choice);
  const core = page.boxes.findLast(
    (box) => /^(?:main|article)$/.test(box.element.name) && text.over(box) >= text.total * MIN_KEPT_SHARE,
  );
  if (!core || text.over(core) * 2 < page.length.over(core)) return;
  page.blocks.slice(core.start, core.end).forEach((block, offset) => {
    const isStrayLink = isLink(block) && !/^(?:li|p|dd|td|h\d)$/.test(block.box.parent?.element.name ?? '');
    if (!isStrayLink && !isInFurniture(block.box, text)) kept[core.start + offset] = 1;
  });
}
