import type { Block } from '../outline/block.ts';
import { type Box, groupOf } from '../outline/box.ts';
import type { Measures } from '../outline/measures.ts';
import { type Range, Sums, share } from '../outline/sums.ts';
import type { Row } from './forest.ts';
import type { Glossary } from './glossary.ts';

export interface Glossaries<Each> {
  /** For a block's own words, for those of the heading above it, and for the class names around it. */
  text: Each;
  heading: Each;
  markup: Each;
}

/** What the names of a box and its ancestors add up to, and the worst and the best of them. */
interface Verdict {
  sum: number;
  least: number;
  most: number;
}

const NO_VERDICT: Verdict = { sum: 0, least: 0, most: 0 };

/** A name on a box that holds the whole page says nothing of one block. */
export const narrownessOf = (box: Box, { length }: Measures): number => 1 - share(length.over(box), length.total);

/** Describes each block by what the glossaries make of its words, its heading and its class names. */
export class Wording {
  private readonly page: Measures;
  private readonly text: Float32Array;
  private readonly heading: Float32Array;
  /** The worst heading between the title and each block: little follows "Related articles". */
  private readonly worstHeading: Float32Array;
  private readonly textMass: Sums;
  private readonly markupMass: Sums;
  private readonly verdicts: Verdict[] = [];
  private readonly textOfKind = new Map<number, number>();

  constructor(page: Measures, { text, heading, markup }: Glossaries<Glossary>) {
    const { blocks, boxes, title } = page;
    this.page = page;
    for (const box of boxes) {
      const outer = (box.parent && this.verdicts[box.parent.index]) ?? NO_VERDICT;
      const own = markup.score(box.terms) * narrownessOf(box, page);
      this.verdicts.push(
        own ? { sum: outer.sum + own, least: Math.min(outer.least, own), most: Math.max(outer.most, own) } : outer,
      );
    }
    this.text = new Float32Array(blocks.length);
    this.heading = new Float32Array(blocks.length);
    this.worstHeading = new Float32Array(blocks.length);
    let last = 0;
    let worst = 0;
    blocks.forEach(({ terms, level, box, length }, index) => {
      const score = text.score(terms);
      if (level) last = heading.score(terms);
      if (index > title) worst = Math.min(worst, last);
      else if (index === title) last = 0;
      this.text[index] = score;
      this.heading[index] = last;
      this.worstHeading[index] = worst;
      this.textOfKind.set(box.path, (this.textOfKind.get(box.path) ?? 0) + score * length);
    });
    this.textMass = new Sums(blocks, ({ length }, index) => length * (this.text[index] ?? 0));
    this.markupMass = new Sums(blocks, ({ length, box }) => length * this.verdictOf(box).sum);
  }

  private verdictOf(box: Box): Verdict {
    return this.verdicts[box.index] ?? NO_VERDICT;
  }

  private mean(mass: Sums, range: Range): number {
    return share(mass.over(range), this.page.length.over(range));
  }

  append(row: Row, { box }: Block, index: number, branch: Box): void {
    const { page, text, textMass, markupMass } = this;
    const own = text[index] ?? 0;
    const { sum, least, most } = this.verdictOf(box);
    const group = groupOf(box) ?? box;
    const heading = this.heading[index] ?? 0;
    row.add(own);
    row.add(own - textMass.total / page.length.total);
    row.add(index > 0 ? (text[index - 1] ?? 0) : 0);
    row.add(share(this.textOfKind.get(box.path) ?? 0, page.kinds.get(box.path)?.length ?? 0));
    row.add(this.mean(textMass, group));
    row.add(this.mean(textMass, group.outer ?? group));
    row.add(this.mean(textMass, branch));
    row.add(heading);
    row.add(this.worstHeading[index] ?? 0);
    row.add(sum);
    row.add(least);
    row.add(most);
    row.add(sum - this.verdictOf(group).sum);
    row.add(sum - markupMass.total / page.length.total);
    row.add(this.mean(markupMass, branch));
    row.add(own + sum + heading);
  }
}
