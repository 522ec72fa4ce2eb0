import type { Block } from '../outline/block.ts';
import type { Box } from '../outline/box.ts';
import type { Measures } from '../outline/measures.ts';
import { type Sums, share } from '../outline/sums.ts';
import type { Row } from './forest.ts';

/** The content has begun once this much of it has followed the title: about two paragraphs. */
const OPENING_LENGTH = 300;

/**
 * Places each block against where the content begins and against the style that most of it has.
 * Comments and teasers can outweigh a short article, but they come later and in other containers.
 */
export class Anchor {
  private readonly page: Measures;
  /** Some estimate of the length of content in each block. */
  private readonly mass: Sums;
  private readonly opening: number;
  private readonly massOfKind = new Map<number, number>();
  private readonly massOfSiblings = new Map<Box | undefined, number>();
  private readonly chief = { path: -1, first: 0, last: 0 };

  constructor(page: Measures, mass: Sums) {
    const { blocks, title } = page;
    this.page = page;
    this.mass = mass;
    let opening = title + 1;
    while (opening < blocks.length && mass.between(title + 1, opening + 1) < OPENING_LENGTH) opening++;
    this.opening = opening < blocks.length ? opening : Math.max(title, 0);
    let most = 0;
    blocks.forEach(({ box }, index) => {
      const own = mass.between(index, index + 1);
      if (own === 0) return;
      const total = (this.massOfKind.get(box.path) ?? 0) + own;
      this.massOfKind.set(box.path, total);
      this.massOfSiblings.set(box.outer, (this.massOfSiblings.get(box.outer) ?? 0) + own);
      if (total <= most) return;
      most = total;
      this.chief.path = box.path;
    });
    this.chief.first = blocks.findIndex(({ box }) => box.path === this.chief.path);
    this.chief.last = blocks.findLastIndex(({ box }) => box.path === this.chief.path);
  }

  append(row: Row, { box }: Block, index: number): void {
    const { page, mass, opening, chief } = this;
    const ofKind = this.massOfKind.get(box.path) ?? 0;
    row.add(share(ofKind, page.kinds.get(box.path)?.length ?? 0));
    row.add(share(ofKind, mass.total));
    row.add(share(this.massOfSiblings.get(box.outer) ?? 0, mass.total));
    row.add(Math.max(0, index - chief.last) - Math.max(0, chief.first - index));
    const openingBox = page.blocks[opening]?.box ?? box;
    let common = box;
    let steps = 0;
    for (; common.outer && (opening < common.start || opening >= common.end); common = common.outer) steps++;
    let stepsDown = 0;
    for (let at: Box | undefined = openingBox; at && at.depth > common.depth; at = at.outer) stepsDown++;
    row.add(steps);
    row.add(stepsDown);
    row.add(share(mass.over(common), page.length.over(common)));
    row.flag(openingBox.path === box.path);
    row.add(page.linkBlocks.between(opening, index));
    row.add(share(mass.between(opening, index), page.length.between(opening, index)));
  }
}
