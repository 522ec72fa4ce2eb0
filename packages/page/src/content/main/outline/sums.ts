import type { Block } from './block.ts';

export interface Range {
  start: number;
  end: number;
}

/** Running totals of a value, which give its sum over any run of blocks at once. */
export class Sums {
  private readonly totals: Float64Array;
  readonly total: number;

  constructor(blocks: readonly Block[], measure: (block: Block, index: number) => number) {
    this.totals = new Float64Array(blocks.length + 1);
    let total = 0;
    let index = 0;
    for (const block of blocks) {
      total += measure(block, index);
      this.totals[++index] = total;
    }
    this.total = total;
  }

  between(start: number, end: number): number {
    const { totals } = this;
    return (totals[Math.min(end, totals.length - 1)] ?? 0) - (totals[Math.max(start, 0)] ?? 0);
  }

  over({ start, end }: Range): number {
    return this.between(start, end);
  }
}

export const share = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);
