import { type Block, isLink, isPrice, proseOf } from './block.ts';
import { type Box, sizeOf } from './box.ts';
import type { Outline } from './index.ts';
import { Sums, share } from './sums.ts';

/** The blocks that share a path, and so a style. */
export interface Kind {
  count: number;
  length: number;
  linked: number;
}

/** An outline with the totals that features and rules read. */
export interface Measures extends Outline {
  length: Sums;
  linked: Sums;
  prose: Sums;
  images: Sums;
  prices: Sums;
  headings: Sums;
  linkBlocks: Sums;
  kinds: Map<number, Kind>;
  /** How many boxes of several blocks have each path: cards, posts, rows. */
  repeats: Map<number, number>;
  /** For each block, the index of the last heading before it, or -1. */
  headingBefore: Int32Array;
  /** The index of the page's title, or -1. */
  title: number;
}

/** A heading of the first level is a title on its own, other blocks only if they repeat most of `<title>`. */
const LEVEL_BONUS = [0, 0.7, 0.25, 0.15];
const MIN_TITLE_FIT = 0.6;
/** A linked heading is more often the site's name. */
const LINK_PENALTY = 0.2;

function findTitle({ blocks, head }: Outline): number {
  let title = -1;
  let best = MIN_TITLE_FIT;
  blocks.forEach((block, index) => {
    const overlap = Math.min(1, share(2 * block.titleWords, block.words + head.titleWords));
    const fit = overlap + (LEVEL_BONUS[block.level] ?? 0) - (isLink(block) ? LINK_PENALTY : 0);
    if (fit <= best) return;
    best = fit;
    title = index;
  });
  return title;
}

function kindsOf(blocks: readonly Block[]): Map<number, Kind> {
  const kinds = new Map<number, Kind>();
  for (const { box, length, linked } of blocks) {
    const kind = kinds.get(box.path);
    if (!kind) kinds.set(box.path, { count: 1, length, linked });
    else {
      kind.count++;
      kind.length += length;
      kind.linked += linked;
    }
  }
  return kinds;
}

function repeatsOf(boxes: readonly Box[]): Map<number, number> {
  const repeats = new Map<number, number>();
  for (const box of boxes) if (sizeOf(box) > 1) repeats.set(box.path, (repeats.get(box.path) ?? 0) + 1);
  return repeats;
}

function headingsBefore(blocks: readonly Block[]): Int32Array {
  const before = new Int32Array(blocks.length);
  let heading = -1;
  blocks.forEach(({ level }, index) => {
    before[index] = heading;
    if (level) heading = index;
  });
  return before;
}

export function measure(outline: Outline): Measures {
  const { blocks } = outline;
  return {
    ...outline,
    length: new Sums(blocks, (block) => block.length),
    linked: new Sums(blocks, (block) => block.linked),
    prose: new Sums(blocks, proseOf),
    images: new Sums(blocks, (block) => block.images),
    prices: new Sums(blocks, (block) => Number(isPrice(block))),
    headings: new Sums(blocks, (block) => Number(block.level > 0)),
    linkBlocks: new Sums(blocks, (block) => Number(isLink(block))),
    kinds: kindsOf(blocks),
    repeats: repeatsOf(outline.boxes),
    headingBefore: headingsBefore(blocks),
    title: findTitle(outline),
  };
}
