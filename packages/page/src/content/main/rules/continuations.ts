import { type Block, proseOf } from '../outline/block.ts';
import type { Choice } from './choice.ts';

/** An advert's label or a caption may stand between two paragraphs. */
const REACH = 3;
/** The model is all but certain of what it scores lower. */
const MIN_SCORE = 0.1;

const firstClassOf = ({ box }: Block) => box.element.getAttribute('class')?.trim().split(/\s/, 1)[0];

/** Keeps a paragraph that follows a kept one of the same class, as the rest of an article does under "Read more". */
export function keepContinuations({ page, scores, kept }: Choice): void {
  let last: { index: number; name: string | undefined } | undefined;
  page.blocks.forEach((block, index) => {
    if (!proseOf(block)) return;
    const name = firstClassOf(block);
    const follows = name && name === last?.name && index - last.index <= REACH;
    if (follows && (scores[index] ?? 0) >= MIN_SCORE) kept[index] = 1;
    if (kept[index]) last = { index, name };
  });
}
