import type { PageType } from '@sheaf/contract';
import type { Measures } from '../outline/measures.ts';
import { decideHeadings } from './headings.ts';
import { choosePictures } from './pictures.ts';
import { keepCardPrices, keepProductPrice } from './prices.ts';
import { prune } from './prune.ts';
import { thresholdOf } from './threshold.ts';
import { decideUnits } from './units.ts';

/** Prunes the body to the blocks that score well, and to what they need in order to read as a whole. */
export function keepScored(page: Measures, scores: Float32Array, type: PageType | undefined): void {
  const threshold = thresholdOf(page.blocks, scores);
  const kept = Uint8Array.from(scores, (score) => Number(score >= threshold));
  const choice = { page, scores, threshold, kept };
  decideUnits(choice);
  decideHeadings(choice);
  if (type === 'product') keepProductPrice(choice);
  keepCardPrices(choice);
  if (kept.includes(1)) prune(choice, choosePictures(choice));
}
