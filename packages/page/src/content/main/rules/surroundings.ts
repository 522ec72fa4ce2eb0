import type { Box } from '../outline/box.ts';
import type { Sums } from '../outline/sums.ts';
import { NAMES, TAGS } from '../outline/vocabulary.ts';
import { bitsOf } from '../outline/words.ts';

const FURNITURE_NAMES = bitsOf(
  NAMES,
  'navigation',
  'footer',
  'sidebar',
  'trail',
  'consent',
  'signup',
  'share',
  'related',
  'advert',
  'byline',
);
const FURNITURE_TAGS = bitsOf(TAGS, 'navigation', 'footer', 'aside');

export const isNamedFurniture = ({ names, tags }: Box): boolean =>
  Boolean(names & FURNITURE_NAMES || tags & FURNITURE_TAGS);

/** Whether markup calls the box furniture, or any box between it and the nearest kept text. */
export function isInFurniture(start: Box, keptText: Sums): boolean {
  for (let box: Box | undefined = start; box && keptText.over(box) === 0; box = box.parent) {
    if (isNamedFurniture(box)) return true;
  }
  return false;
}
