import type { Picture } from '../outline/index.ts';
import type { Measures } from '../outline/measures.ts';
import { Sums } from '../outline/sums.ts';

/** Which blocks are kept, as the rules revise it. */
export interface Choice {
  page: Measures;
  scores: Float32Array;
  threshold: number;
  /** 1 for each block that is kept. */
  kept: Uint8Array;
  pictures: Set<Picture>;
}

export type Kept = Pick<Choice, 'page' | 'kept'>;

/** The length of the text that is kept as things stand. */
export const keptLength = ({ page, kept }: Kept): Sums =>
  new Sums(page.blocks, ({ length }, index) => (kept[index] ? length : 0));
