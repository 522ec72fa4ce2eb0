import type { PageType } from '@sheaf/contract';
import { measureBody } from '../src/content/main/measure-body.ts';
import type { Measures } from '../src/content/main/outline/measures.ts';
import { readCorpora } from './corpus.ts';
import { type Target, targetsOf } from './labels.ts';
import { seededRandom } from './random.ts';

/** A page to learn from. */
export interface Lesson {
  measures: Measures;
  site: string;
  fold: number;
  type: PageType | undefined;
  targets: Target[];
}

/** The pages of one site teach much the same, so together they count for the root of their number. */
export function readLessons(folder: string): Lesson[] {
  const pages = new Map<string, number>();
  const lessons = Array.from(readCorpora(folder), (labelled) => {
    const { page, site, fold, type } = labelled;
    pages.set(site, (pages.get(site) ?? 0) + 1);
    const measures = measureBody(page.root);
    return { measures, site, fold, type, targets: targetsOf(measures.blocks, labelled) };
  });
  for (const { site, targets } of lessons) {
    for (const target of targets) target.weight /= Math.sqrt(pages.get(site) ?? 1);
  }
  return lessons;
}

/** Lighter blocks are drawn in proportion to their weight and then given this one, which saves most of the work. */
const MIN_WEIGHT = 0.006;
/** One long block must not speak for a whole leaf. */
const MAX_WEIGHT = 0.25;

/** The blocks to learn from, the same ones each time. */
export function drawBlocks({ measures, targets }: Lesson) {
  const random = seededRandom(measures.length.total);
  return measures.blocks.flatMap((block, index) => {
    const { label, weight } = targets[index] ?? { label: 0, weight: 0 };
    if (weight <= random() * MIN_WEIGHT) return [];
    return [{ block, index, label, weight: Math.min(MAX_WEIGHT, Math.max(weight, MIN_WEIGHT)) }];
  });
}
