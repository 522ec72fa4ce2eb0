import { type Block, endsSentence, isLink, isPrice, proseOf } from '../outline/block.ts';
import { type Box, groupOf, sizeOf } from '../outline/box.ts';
import type { Measures } from '../outline/measures.ts';
import { share } from '../outline/sums.ts';
import { NAMES } from '../outline/vocabulary.ts';
import { bitsOf } from '../outline/words.ts';
import { Anchor } from './anchor.ts';
import type { Row } from './forest.ts';
import type { Glossary } from './glossary.ts';
import { CUE_COUNT, NAME_COUNT, TAG_COUNT } from './page-features.ts';
import { Topic } from './topic.ts';
import { type Glossaries, Wording } from './wording.ts';

/** Stands where a share is asked of an element that is not there. */
const ABSENT = 2;
const NO_MARKS = new Float32Array(NAME_COUNT + TAG_COUNT).fill(ABSENT);
const INNER_NAMES = [
  bitsOf(NAMES, 'byline', 'meta', 'tags'),
  bitsOf(NAMES, 'caption'),
  bitsOf(NAMES, 'price'),
  bitsOf(NAMES, 'control', 'hidden', 'share'),
];
/** How many enclosing groups are described, and how many blocks on each side count as near. */
const LEVELS = 3;
const NEAR = 5;
/** Fewer boxes of one style are columns, and not cards or posts. */
const MIN_REPEATS = 3;
const COLON = 58;

/** The widest box around this one that does not hold the title: a section of the page, as its maker saw it. */
function branchOf(box: Box, title: number): Box {
  let branch = box;
  while (branch.outer?.outer && (title < branch.outer.start || title >= branch.outer.end)) branch = branch.outer;
  return branch;
}

/** Describes each block by its own text, the markup around it and its place on the page. */
export class BlockFeatures {
  private readonly page: Measures;
  private readonly types: readonly number[];
  private readonly anchor: Anchor;
  private readonly marks = new Map<Box, Float32Array>();
  private readonly copies = new Map<number, { first: number; count: number }>();
  private readonly wording: Wording;
  private readonly topic: Topic;

  constructor(page: Measures, types: readonly number[], glossaries: Glossaries<Glossary>) {
    this.page = page;
    this.types = types;
    this.anchor = new Anchor(page, page.prose);
    this.wording = new Wording(page, glossaries);
    this.topic = new Topic(page);
    page.blocks.forEach((block, index) => {
      const copies = this.copies.get(block.hash);
      if (copies) copies.count++;
      else this.copies.set(block.hash, { first: index, count: 1 });
    });
  }

  /** For each name and tag, the share of the page's text in the nearest element with it. A wide one says little. */
  private marksOf(box: Box | undefined): Float32Array {
    if (!box) return NO_MARKS;
    if (!(box.names | box.tags)) return this.marksOf(box.parent);
    let marks = this.marks.get(box);
    if (marks) return marks;
    marks = this.marksOf(box.parent).slice();
    this.mark(box, marks, 0);
    this.marks.set(box, marks);
    return marks;
  }

  private mark(box: Box, values: Float32Array, offset: number): void {
    const amount = share(this.page.length.over(box), this.page.length.total);
    for (let rest = box.names; rest; rest &= rest - 1) values[offset + 31 - Math.clz32(rest & -rest)] = amount;
    for (let rest = box.tags; rest; rest &= rest - 1) {
      values[offset + NAME_COUNT + 31 - Math.clz32(rest & -rest)] = amount;
    }
  }

  private addMarks(row: Row, box: Box): void {
    const offset = row.width;
    row.addAll(this.marksOf(box.outer));
    // The block's own wrappers are used once, so they are not stored.
    for (let own: Box | undefined = box; own && own !== box.outer; own = own.parent) this.mark(own, row.values, offset);
  }

  private addText(row: Row, block: Block, index: number): void {
    const { length, words } = block;
    const copies = this.copies.get(block.hash);
    row.add(length);
    row.add(block.linked / length);
    row.add(block.links);
    row.add(share(block.jumps, block.links));
    row.add(share(block.absoluteLinks, block.links));
    row.add(block.digits / length);
    row.add(block.capitals / length);
    row.add(block.stops);
    row.add(block.commas / length);
    row.add(block.separators);
    row.add(block.quotes);
    row.add(block.breaks);
    row.add(block.images);
    row.add(block.level);
    row.flag(endsSentence(block));
    row.flag(block.lastCode === COLON);
    row.flag(block.lastCode === 0x2026 || block.lastCode === 0x5d);
    row.flag(isPrice(block));
    row.add(share(block.titleWords, words));
    row.add(share(block.descriptionWords, words));
    row.add(copies?.count ?? 1);
    row.flag(copies?.first !== index);
    row.addBits(block.cues, CUE_COUNT);
    for (const names of INNER_NAMES) row.flag((block.innerNames & names) !== 0);
  }

  private addGroup(row: Row, box: Box, index: number): void {
    const { length, linked, prose, images, prices, headings, repeats, title } = this.page;
    const size = sizeOf(box);
    const text = length.over(box);
    row.add(size);
    row.add(text / size);
    row.add(linked.over(box) / text);
    row.add(share(prose.over(box), prose.total));
    row.add(images.over(box) / size);
    row.add(prices.over(box) / size);
    row.add(headings.over(box) / size);
    row.add(repeats.get(box.path) ?? 0);
    row.add((index - box.start) / size);
    row.flag(title >= box.start && title < box.end);
  }

  /** The nearest card, teaser, comment or post around the block. */
  private addCard(row: Row, block: Block): void {
    const { blocks, repeats, length, linkBlocks, images, prices } = this.page;
    let card = groupOf(block.box);
    while (card && (repeats.get(card.path) ?? 0) < MIN_REPEATS) card = card.outer;
    const range = card ?? { start: 0, end: 0 };
    const first = card && blocks[card.start];
    row.add(card ? (repeats.get(card.path) ?? 0) : 0);
    row.add(length.over(range));
    row.add(share(linkBlocks.over(range), range.end - range.start));
    row.add(images.over(range));
    row.add(prices.over(range));
    row.add(first ? 1 + Number(first.level > 0) + 2 * Number(isLink(first)) : 0);
  }

  private addPlace(row: Row, block: Block, index: number): void {
    const { blocks, prose, length, linked, title, kinds } = this.page;
    const kind = kinds.get(block.box.path) ?? { count: 1, length: 0, linked: 0 };
    row.add(kind.count);
    row.add(kind.length / length.total);
    row.add(kind.length / kind.count);
    row.add(share(kind.linked, kind.length));
    row.add(index / blocks.length);
    row.add(share(prose.between(0, index), prose.total));
    row.add(title < 0 ? blocks.length : index - title);
    row.add(index > title ? prose.between(title, index) : -prose.between(index, title));
    let common = block.box;
    let steps = 0;
    for (; common.outer && (title < common.start || title >= common.end); common = common.outer) steps++;
    row.add(steps);
    row.add(length.over(common) / length.total);
    for (let side = -1; side <= 1; side += 2) {
      const next = blocks[index + side];
      const start = side < 0 ? index - NEAR : index + 1;
      const near = length.between(start, start + NEAR);
      row.add(next?.length ?? 0);
      row.add(next ? Number(isLink(next)) + 2 * Number(next.level > 0) : 0);
      row.flag(next?.box.path === block.box.path);
      row.add(near);
      row.add(share(linked.between(start, start + NEAR), near));
    }
    const before = this.page.headingBefore[index] ?? -1;
    const heading = before < 0 ? undefined : blocks[before];
    row.add(index - before);
    row.add(heading?.level ?? 0);
    row.flag(heading !== undefined && isLink(heading));
    row.addBits(heading?.cues ?? 0, CUE_COUNT - 2);
    row.add(share(proseOf(block), prose.total));
  }

  write(row: Row, block: Block, index: number): void {
    const { blocks, prose, length, prices } = this.page;
    row.width = 0;
    this.addText(row, block, index);
    this.addMarks(row, block.box);
    this.addPlace(row, block, index);
    this.addCard(row, block);
    this.anchor.append(row, block, index);
    let group = groupOf(block.box) ?? block.box;
    for (let level = 0; level < LEVELS; level++, group = group.outer ?? group) this.addGroup(row, group, index);
    const branch = branchOf(block.box, this.page.title);
    this.addGroup(row, branch, index);
    this.wording.append(row, block, index, branch);
    this.topic.append(row, block, index, branch);
    for (const type of this.types) row.add(type);
    row.add(blocks.length);
    row.add(prose.total);
    row.add(prose.total / length.total);
    row.add(prices.total);
  }
}
