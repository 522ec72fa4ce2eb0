import { isLink } from '../outline/block.ts';
import type { Box } from '../outline/box.ts';
import { type Choice, keptLength } from './choice.ts';
import { isInFurniture, isNamedFurniture } from './surroundings.ts';

/** The model has seen few longer runs of sibling lines, and scores them at random. */
const MIN_RUN_BLOCKS = 200;

/** Where most of a page's text is one long run of lines, such as a log, a poem or a word list, none of them is lost. */
export function keepLongRun(choice: Choice): void {
  const { page, kept } = choice;
  if (page.blocks.length < MIN_RUN_BLOCKS) return;
  const runs = new Map<Box | undefined, { count: number; length: number }>();
  for (const block of page.blocks) {
    if (isLink(block)) continue;
    const run = runs.get(block.box.outer) ?? { count: 0, length: 0 };
    run.count++;
    run.length += block.length;
    runs.set(block.box.outer, run);
  }
  const [holder] = [...runs].find(([, run]) => run.count >= MIN_RUN_BLOCKS && run.length * 2 > page.length.total) ?? [];
  const text = keptLength(choice);
  if (!holder || isInFurniture(holder, text)) return;
  page.blocks.forEach((block, index) => {
    if (block.box.outer === holder && !isLink(block) && !isNamedFurniture(block.box)) kept[index] = 1;
  });
}
