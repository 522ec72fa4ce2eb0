import type { Block } from '../outline/block.ts';
import { type Box, sizeOf } from '../outline/box.ts';
import type { Measures } from '../outline/measures.ts';
import type { Sums } from '../outline/sums.ts';
import { NAMES, TAGS } from '../outline/vocabulary.ts';
import { bitsOf } from '../outline/words.ts';
import { type Kept, keptLength } from './choice.ts';

const COMMENTS = bitsOf(NAMES, 'comment');
const RELATED = bitsOf(NAMES, 'related');
const ASIDE_NAMES = COMMENTS | RELATED | bitsOf(NAMES, 'sidebar', 'footer');
const ASIDE_TAGS = bitsOf(TAGS, 'aside', 'navigation');
/** Less text than this is no article yet. */
const MIN_ARTICLE_LENGTH = 300;
/** In a list of teasers, at least this share of the blocks are links. In an article far fewer are. */
const MIN_LINK_SHARE = 0.3;
/** Under any usual threshold, and over what menus and notices score. */
const MIN_PLAUSIBLE_SCORE = 0.3;
/** Several paragraphs, which is more than most threads open with. */
const MIN_MARKED_PROSE = 700;

/** Whether an `<article>` holds the title and some paragraphs. With many comments, such a page looks like a thread. */
export const marksArticle = ({ boxes, title, prose }: Measures): boolean =>
  boxes.some(
    (box) =>
      box.element.name === 'article' && box.start <= title && title < box.end && prose.over(box) >= MIN_MARKED_PROSE,
  );

/** The end of the box if it is no part of an article, or of the section that it heads. */
function endOfAfterword(box: Box, { blocks, linkBlocks }: Measures, text: Sums): number | undefined {
  if (sizeOf(box) === 1) return box.names & RELATED && blocks[box.start]?.level ? box.outer?.end : undefined;
  if (!(box.names & ASIDE_NAMES || box.tags & ASIDE_TAGS)) return undefined;
  // A larger box may be the body itself, in a wrapper such as `sidebar-layout` or `read-more`.
  const isSmaller = text.over(box) < text.between(0, box.start);
  const isLinkList = linkBlocks.over(box) >= sizeOf(box) * MIN_LINK_SHARE;
  return isSmaller || isLinkList || box.names & COMMENTS ? box.end : undefined;
}

/** The path of the longest block kept before `end`. What follows in that very style is a reply in a thread. */
function styleOfOpening({ page, kept }: Kept, end: number): number | undefined {
  let longest: Block | undefined;
  page.blocks.forEach((block, index) => {
    if (index < end && kept[index] && block.length > (longest?.length ?? 0)) longest = block;
  });
  return longest?.box.path;
}

/** Drops the comments, teasers and sidebars that follow the last of an article or a product's text. They can outweigh it. */
export function dropAfterwords(choice: Kept): void {
  const { page, kept } = choice;
  const text = keptLength(choice);
  const isAfterword = new Uint8Array(kept.length);
  let decided = 0;
  for (const box of page.boxes) {
    const { start } = box;
    if (start < decided || start <= page.title) continue;
    // Highlighted code has comments too.
    if (box.element.name === 'pre') decided = box.end;
    if (text.between(0, start) < MIN_ARTICLE_LENGTH) continue;
    const end = endOfAfterword(box, page, text);
    if (end === undefined) continue;
    isAfterword.fill(1, start, end);
    decided = end;
  }
  const ownStyle = styleOfOpening(choice, isAfterword.indexOf(1));
  let later = 0;
  for (let index = kept.length - 1; index >= 0 && later < MIN_ARTICLE_LENGTH; index--) {
    if (isAfterword[index] && page.blocks[index]?.box.path !== ownStyle) kept[index] = 0;
    else later += text.between(index, index + 1);
  }
}

/** Zeroes the afterwords' scores before any threshold is set, or they could raise it above a short article's. */
export function silenceAfterwords(page: Measures, scores: Float32Array): void {
  const isPlausible = (score: number) => score >= MIN_PLAUSIBLE_SCORE;
  const kept = Uint8Array.from(scores, (score) => Number(isPlausible(score)));
  dropAfterwords({ page, kept });
  scores.forEach((score, index) => {
    if (isPlausible(score) && !kept[index]) scores[index] = 0;
  });
}
