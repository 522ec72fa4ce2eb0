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

/** Whether markup calls the box furniture, or any box between it and the nearest kept text. */
export function isInFurniture(start: Box, keptText: Sums): boolean {
  for (let box: Box | undefined = start; box && keptText.over(box) === 0; box = box.parent) {
    if (box.names & FURNITURE_NAMES || box.tags & FURNITURE_TAGS) return true;
  }
  return false;
}
