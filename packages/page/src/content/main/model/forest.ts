/** Boosted trees, all full and of one depth, each stored level by level. */
export interface ForestData {
  /** How many features a row has. */
  width: number;
  depth: number;
  features: number[];
  thresholds: number[];
  /** Log-odds, in units of `LEAF_UNIT`. */
  leaves: number[];
}

export const DAMAGED = 'The main-content weights are damaged. Restore them, or train them again.';
export const LEAF_UNIT = 0.001;

/** Room for the widest row, which is the second pass's. */
const MAX_FEATURES = 320;

export const sigmoid = (odds: number): number => 1 / (1 + Math.exp(-odds));

/** The features of one block or page, written in a fixed order. */
export class Row {
  readonly values = new Float32Array(MAX_FEATURES);
  width = 0;

  add(value: number): void {
    this.values[this.width++] = value;
  }

  flag(value: boolean): void {
    this.values[this.width++] = value ? 1 : 0;
  }

  addAll(values: ArrayLike<number>): void {
    this.values.set(values, this.width);
    this.width += values.length;
  }

  addBits(bits: number, count: number): void {
    for (let bit = 0; bit < count; bit++) this.add((bits >> bit) & 1);
  }
}

export class Forest {
  private readonly width: number;
  private readonly depth: number;
  private readonly features: Uint16Array;
  private readonly thresholds: Float32Array;
  private readonly leaves: Int32Array;

  constructor({ width, depth, features, thresholds, leaves }: ForestData) {
    const trees = leaves.length / 2 ** depth;
    const isWhole = features.length === leaves.length - trees && thresholds.length === features.length;
    if (!isWhole || features.some((feature) => !(feature >= 0 && feature < width))) {
      throw new Error(DAMAGED);
    }
    this.width = width;
    this.depth = depth;
    this.features = Uint16Array.from(features);
    this.thresholds = Float32Array.from(thresholds);
    this.leaves = Int32Array.from(leaves);
  }

  /** The probability of the class. */
  predict({ values, width }: Row): number {
    if (width !== this.width) throw new Error('The main-content weights are for other features. Train them again.');
    const { depth, features, thresholds, leaves } = this;
    const splits = (1 << depth) - 1;
    let sum = 0;
    for (let base = 0, leafBase = -splits; base < features.length; base += splits, leafBase += splits + 1) {
      let node = 0;
      for (let level = 0; level < depth; level++) {
        const at = base + node;
        node = 2 * node + 1 + Number((values[features[at] ?? 0] ?? 0) > (thresholds[at] ?? 0));
      }
      sum += leaves[leafBase + node] ?? 0;
    }
    return sigmoid(sum * LEAF_UNIT);
  }
}
