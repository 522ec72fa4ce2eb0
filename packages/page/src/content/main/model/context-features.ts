import type { Block } from '../outline/block.ts';
import { groupOf } from '../outline/box.ts';
import type { Measures } from '../outline/measures.ts';
import { type Range, Sums, share } from '../outline/sums.ts';
import { Anchor } from './anchor.ts';
import type { Row } from './forest.ts';

const LEVELS = 4;
const WINDOWS = [3, 10];
/** A block that the first pass is this sure of marks where the content runs. */
const SURE = 0.7;

/** Describes each block by what the first pass thought of it, its neighbours, its containers and its kind. */
export class ContextFeatures {
  private readonly page: Measures;
  private readonly scores: Float32Array;
  /** The expected length of content. */
  private readonly mass: Sums;
  private readonly sure: Sums;
  private readonly anchor: Anchor;
  private readonly sections: Range[] = [];
  /** The one container that matches the expected content best. */
  private core: Range = { start: 0, end: 0 };
  private coreFit = 0;

  constructor(page: Measures, scores: Float32Array) {
    const { blocks, boxes, length } = page;
    this.page = page;
    this.scores = scores;
    this.mass = new Sums(blocks, (block, index) => block.length * (scores[index] ?? 0));
    this.sure = new Sums(blocks, (_, index) => Number((scores[index] ?? 0) > SURE));
    this.anchor = new Anchor(page, this.mass);
    let section = { start: 0, end: 0 };
    blocks.forEach(({ level }, index) => {
      if (level) section = { start: index, end: index };
      section.end++;
      this.sections.push(section);
    });
    for (const box of boxes) {
      const fit = share(2 * this.mass.over(box), length.over(box) + this.mass.total);
      if (fit > this.coreFit) [this.core, this.coreFit] = [box, fit];
    }
  }

  private mean(start: number, end: number): number {
    return share(this.mass.between(start, end), this.page.length.between(start, end));
  }

  /** Adds to a row that holds the block's own features. */
  append(row: Row, block: Block, index: number): void {
    const { scores, mass, sure, core, page } = this;
    const own = mass.between(index, index + 1);
    for (let at = index - 2; at <= index + 2; at++) row.add(at >= 0 && at < scores.length ? (scores[at] ?? 0) : 0);
    for (const size of WINDOWS) {
      const before = this.mean(index - size, index);
      const after = this.mean(index + 1, index + 1 + size);
      row.add(before);
      row.add(after);
      row.add(Math.min(before, after));
    }
    let group = groupOf(block.box) ?? block.box;
    row.add(sure.between(group.start, index));
    row.add(sure.between(index + 1, group.end));
    for (let level = 0; level < LEVELS; level++, group = group.outer ?? group) {
      row.add(share(mass.over(group) - own, page.length.over(group) - block.length));
      row.add(share(mass.over(group), mass.total));
    }
    this.anchor.append(row, block, index);
    const section = this.sections[index] ?? core;
    row.add(scores[section.start] ?? 0);
    row.add(this.mean(section.start, section.end));
    row.add(share(mass.between(0, index), mass.total));
    row.add(share(mass.between(index + 1, scores.length), mass.total));
    row.add(sure.between(0, index));
    row.add(sure.between(index + 1, scores.length));
    row.add(Math.max(core.start - index, index + 1 - core.end));
    row.add(index >= core.start && index < core.end ? this.coreFit : -this.coreFit);
    row.add(mass.total);
    row.add(mass.total / page.length.total);
  }
}
