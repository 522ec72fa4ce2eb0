import { HEADING } from '../../../dom/tags.ts';
import { findElement } from '../../../dom/walk.ts';
import { type Box, sizeOf } from '../outline/box.ts';
import type { Measures } from '../outline/measures.ts';
import { Sums } from '../outline/sums.ts';
import { type Choice, keptLength } from './choice.ts';
import { isInFurniture } from './surroundings.ts';

/** Longer cells, on average, are columns of the page or posts of a thread. */
const MAX_CELL_LENGTH = 200;
/** Items of more blocks, on average, are cards or posts, which have furniture of their own. */
const MAX_ITEM_BLOCKS = 1.5;
/** How far from kept text, in blocks, a unit still belongs to it: room for a heading and a caption. */
const REACH = 3;
/** The model is all but certain of what it scores lower. */
const MIN_ENCLOSED_SCORE = 0.1;

/** A list or a table with few links is seldom furniture, so it needs a lower score than the threshold. */
const MAX_FACT_LINK_SHARE = 0.3;
const MIN_FACT_SCORE = 0.38;

function isDataTable(box: Box, { length, linked }: Measures): boolean {
  const text = length.over(box);
  if (sizeOf(box) < 4 || text > sizeOf(box) * MAX_CELL_LENGTH) return false;
  if (findElement(box.element, ({ name, flags }) => name === 'table' || (flags & HEADING) !== 0)) return false;
  return linked.over(box) * 2 < text || findElement(box.element, ({ name }) => name === 'th') !== undefined;
}

function isPlainList(box: Box): boolean {
  const { name, children } = box.element;
  return (name === 'ul' || name === 'ol' || name === 'dl') && sizeOf(box) <= children.length * MAX_ITEM_BLOCKS;
}

/** Keeps or drops each table, code block and list whole, and quotations if asked. One that stands in kept text stays. */
export function decideUnits(choice: Choice, withQuotations: boolean): void {
  const { page, scores, threshold, kept } = choice;
  const mass = new Sums(page.blocks, ({ length }, index) => length * (scores[index] ?? 0));
  const text = keptLength(choice);
  let decided = 0;
  for (const box of page.boxes) {
    const { start, end, outer, element } = box;
    if (start < decided) continue;
    const isCode = element.name === 'pre';
    const isData =
      isCode ||
      (withQuotations && element.name === 'blockquote') ||
      (element.name === 'table' && isDataTable(box, page));
    if (!isData && !(/^[uod]l$/.test(element.name) && isPlainList(box))) continue;
    const score = mass.over(box) / page.length.over(box);
    const before = text.between(Math.max(start - REACH, outer?.start ?? 0), start) > 0;
    const after = text.between(end, Math.min(end + REACH, outer?.end ?? end)) > 0;
    const isBeside = isData ? before || after : before && after;
    const belongs = isBeside && (isCode || score >= MIN_ENCLOSED_SCORE) && !isInFurniture(box, text);
    const isFacts = sizeOf(box) > 2 && page.linked.over(box) < page.length.over(box) * MAX_FACT_LINK_SHARE;
    const isLikely = score >= threshold || (isFacts && score >= MIN_FACT_SCORE && !isInFurniture(box, text));
    kept.fill(Number(isLikely || belongs), start, end);
    decided = end;
  }
}
