import { type Block, proseOf } from '../outline/block.ts';
import { type Box, groupOf } from '../outline/box.ts';
import type { Measures } from '../outline/measures.ts';
import { type Range, Sums, share } from '../outline/sums.ts';
import type { Row } from './forest.ts';

/** Describes each block by how much it, its style and its containers speak of what the page's title and description do. */
export class Topic {
  private readonly page: Measures;
  private readonly words: Sums;
  private readonly titleWords: Sums;
  private readonly descriptionWords: Sums;
  private readonly titles: Sums;
  private readonly kinds = new Map<number, { words: number; titleWords: number; first: number; prose: number }>();

  constructor(page: Measures) {
    const { blocks } = page;
    this.page = page;
    this.words = new Sums(blocks, ({ terms }) => terms.length);
    this.titleWords = new Sums(blocks, ({ titleWords }) => titleWords);
    this.descriptionWords = new Sums(blocks, ({ descriptionWords }) => descriptionWords);
    this.titles = new Sums(blocks, ({ level }) => Number(level === 1 || level === 2));
    blocks.forEach((block, index) => {
      const kind = this.kinds.get(block.box.path) ?? { words: 0, titleWords: 0, first: index, prose: 0 };
      kind.words += block.terms.length;
      kind.titleWords += block.titleWords;
      kind.prose += proseOf(block);
      if (kind.first === index) this.kinds.set(block.box.path, kind);
    });
  }

  private addRange(row: Row, range: Range): void {
    const words = this.words.over(range);
    row.add(share(this.titleWords.over(range), words));
    row.add(share(this.descriptionWords.over(range), words));
  }

  append(row: Row, block: Block, index: number, branch: Box): void {
    const { title, length, prices, images, prose } = this.page;
    const group = groupOf(block.box) ?? block.box;
    const kind = this.kinds.get(block.box.path);
    this.addRange(row, group.outer ?? group);
    this.addRange(row, branch);
    row.add(block.descriptionWords);
    row.add(share(block.length, block.words));
    row.add(share(kind?.titleWords ?? 0, kind?.words ?? 0));
    row.add(share(kind?.prose ?? 0, prose.total));
    row.add((kind?.first ?? 0) - title);
    row.add(this.titles.between(title + 1, index + 1));
    row.add(share(length.over(branch), length.total));
    row.add(share(prices.over(branch), prices.total));
    row.add(share(images.over(branch), images.total));
    row.add(length.between(title + 1, branch.start));
    row.add(length.between(title + 1, index));
    row.add(length.between(index + 1, group.end));
    row.add(prose.between(index + 1, branch.end));
  }
}
