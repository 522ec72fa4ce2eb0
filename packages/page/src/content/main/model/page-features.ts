import { type Block, isLink, isPrice, proseOf } from '../outline/block.ts';
import { type Box, sizeOf } from '../outline/box.ts';
import type { Measures } from '../outline/measures.ts';
import { share } from '../outline/sums.ts';
import { CUES, NAMES, TAGS } from '../outline/vocabulary.ts';
import { Row } from './forest.ts';

export const NAME_COUNT = Object.keys(NAMES).length;
export const TAG_COUNT = Object.keys(TAGS).length;
export const CUE_COUNT = Object.keys(CUES).length;

const CLAIMS = [
  /og:type=article/,
  /og:type=website/,
  /og:type=(?:og:)?product(?![.:])/,
  /og:type=product\.group/,
  /price/,
  /article:published/,
  /author/,
  /discourse|vbulletin|phpbb|xenforo|mybb/,
  /sphinx|docutils|mkdocs|docusaurus|vitepress|rustdoc|doxygen|gitbook|docsearch|readthedocs/,
  /wordpress/,
  /shopify/,
];
/** How many blocks after the title count as the top of the content. */
const TOP_BLOCKS = 20;

function countBits(counts: Float32Array, offset: number, bits: number, amount: number): void {
  for (let rest = bits; rest; rest &= rest - 1) {
    const at = offset + 31 - Math.clz32(rest & -rest);
    counts[at] = (counts[at] ?? 0) + amount;
  }
}

/** For each name and tag, how many boxes have it and how much of the prose lies under it. */
function addMarkup(row: Row, { boxes, prose }: Measures): void {
  const counts = new Float32Array(NAME_COUNT + TAG_COUNT);
  const shares = new Float32Array(NAME_COUNT + TAG_COUNT);
  const names: number[] = [];
  const tags: number[] = [];
  for (const box of boxes) {
    const outerNames = names[box.depth] ?? 0;
    const outerTags = tags[box.depth] ?? 0;
    names[box.depth + 1] = outerNames | box.names;
    tags[box.depth + 1] = outerTags | box.tags;
    const amount = share(prose.over(box), prose.total);
    countBits(counts, 0, box.names, 1);
    countBits(counts, NAME_COUNT, box.tags, 1);
    countBits(shares, 0, box.names & ~outerNames, amount);
    countBits(shares, NAME_COUNT, box.tags & ~outerTags, amount);
  }
  row.addAll(counts);
  row.addAll(shares);
}

function addText(row: Row, blocks: readonly Block[]): void {
  const cues = new Float32Array(CUE_COUNT);
  let length = 0;
  let prose = 0;
  let prices = 0;
  let links = 0;
  let digits = 0;
  for (const block of blocks) {
    countBits(cues, 0, block.cues, 1 / blocks.length);
    length += block.length;
    prose += proseOf(block);
    prices += Number(isPrice(block));
    links += Number(isLink(block));
    digits += block.digits;
  }
  row.addAll(cues);
  row.addAll([blocks.length, length, prose, share(prose, length), prices, share(links, blocks.length)]);
  row.add(share(digits, length));
}

/** The repeated structure that holds the most text: the cards of a listing, or the posts of a thread. */
function addRepetition(row: Row, page: Measures): void {
  const { boxes, repeats, length } = page;
  const lengths = new Map<number, number>();
  let best: Box | undefined;
  let most = 0;
  for (const box of boxes) {
    if (sizeOf(box) < 2 || (repeats.get(box.path) ?? 0) < 3 || box.element.name === 'ul') continue;
    const total = (lengths.get(box.path) ?? 0) + length.over(box);
    lengths.set(box.path, total);
    if (total > most) [best, most] = [box, total];
  }
  row.addAll([share(most, length.total), repeats.get(best?.path ?? -1) ?? 0, best ? sizeOf(best) : 0]);
  for (const sums of [page.linkBlocks, page.images, page.prices, page.headings]) row.add(best ? sums.over(best) : 0);
}

/** What tells one type of page from another. Neither its address nor its scripts are read. */
export function pageFeatures(page: Measures): Row {
  const { blocks, head, title, prose, kinds, headings } = page;
  const row = new Row();
  for (const claim of CLAIMS) row.flag(claim.test(head.claims));
  addMarkup(row, page);
  addText(row, blocks);
  addText(row, blocks.slice(title + 1, title + 1 + TOP_BLOCKS));
  addRepetition(row, page);
  let largest = { count: 0, length: 0, linked: 0 };
  for (const kind of kinds.values()) if (kind.length > largest.length) largest = kind;
  row.addAll([largest.count, share(largest.length, page.length.total), share(largest.length, largest.count)]);
  row.addAll([share(largest.linked, largest.length), kinds.size, head.titleWords, blocks[title]?.words ?? 0]);
  row.addAll([headings.total, share(prose.total, headings.total + 1), share(page.images.total, prose.total + 1)]);
  row.add(share(blocks.filter((block) => block.level > 0 && isLink(block)).length, headings.total));
  return row;
}
