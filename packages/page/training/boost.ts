import { type ForestData, LEAF_UNIT, sigmoid } from '../src/content/main/model/forest.ts';
import { BINS, type Binned, toBins } from './bins.ts';
import { seededRandom } from './random.ts';

export interface Example {
  values: Float32Array;
  /** From 0 to 1. */
  label: number;
  weight: number;
  fold: number;
}

export interface Settings {
  trees: number;
  depth: number;
  rate: number;
  /** The greatest share of the rows, and the share of the features, that each tree sees. */
  rowShare: number;
  featureShare: number;
  /** The least curvature in a leaf, and the amount added to it, which both keep leaves from fitting one page. */
  minLeaf: number;
  shrinkage: number;
}

/** No row is in every tree's sample, so that the trees differ. */
const MAX_CHANCE = 0.7;

/** Gradient boosting with logistic loss, over histograms of binned features. */
export class Booster {
  private readonly examples: readonly Example[];
  private readonly settings: Settings;
  private readonly width: number;
  private readonly binned: Binned;
  /** Each row's gradient and curvature, in turn. */
  private readonly slopes: Float64Array;
  private readonly labels: Float32Array;
  private readonly weights: Float32Array;
  private readonly odds: Float64Array;
  private readonly spare: Int32Array;
  private chosen = new Int32Array();
  private tree = { features: new Uint16Array(), bins: new Uint8Array(), leaves: new Int32Array() };

  constructor(examples: readonly Example[], settings: Settings) {
    this.examples = examples;
    this.settings = settings;
    this.width = examples[0]?.values.length ?? 0;
    this.binned = toBins(
      examples.map(({ values }) => values),
      this.width,
    );
    this.slopes = new Float64Array(examples.length * 2);
    this.labels = Float32Array.from(examples, ({ label }) => label);
    this.weights = Float32Array.from(examples, ({ weight }) => weight);
    this.odds = new Float64Array(examples.length);
    this.spare = new Int32Array(examples.length);
  }

  private column(feature = 0): Uint8Array {
    return this.binned.columns[feature] ?? new Uint8Array();
  }

  private histogram(rows: Int32Array): Float64Array {
    const { chosen, slopes } = this;
    const sums = new Float64Array(chosen.length * BINS * 2);
    for (let i = 0; i < chosen.length; i++) {
      const column = this.column(chosen[i]);
      for (let k = 0, base = i * BINS * 2; k < rows.length; k++) {
        const row = rows[k] ?? 0;
        const at = base + (column[row] ?? 0) * 2;
        sums[at] = (sums[at] ?? 0) + (slopes[row * 2] ?? 0);
        sums[at + 1] = (sums[at + 1] ?? 0) + (slopes[row * 2 + 1] ?? 0);
      }
    }
    return sums;
  }

  /** Reorders the rows, and returns those up to the bin and those above it. */
  private divide(rows: Int32Array, feature: number, bin: number): [Int32Array, Int32Array] {
    const column = this.column(feature);
    const { spare } = this;
    let low = 0;
    let high = 0;
    for (let k = 0; k < rows.length; k++) {
      const row = rows[k] ?? 0;
      const isHigh = Number((column[row] ?? 0) > bin);
      rows[low] = spare[high] = row;
      low += 1 - isHigh;
      high += isHigh;
    }
    rows.set(spare.subarray(0, high), low);
    return [rows.subarray(0, low), rows.subarray(low)];
  }

  private bestSplit(sums: Float64Array, gradient: number, curvature: number) {
    const { minLeaf, shrinkage } = this.settings;
    let best: { feature: number; bin: number } | undefined;
    let most = gradient ** 2 / (curvature + shrinkage);
    for (let i = 0; i < this.chosen.length; i++) {
      for (let bin = 0, g = 0, h = 0; bin < BINS - 1; bin++) {
        g += sums[(i * BINS + bin) * 2] ?? 0;
        h += sums[(i * BINS + bin) * 2 + 1] ?? 0;
        if (h < minLeaf || curvature - h < minLeaf) continue;
        const gain = (g * g) / (h + shrinkage) + (gradient - g) ** 2 / (curvature - h + shrinkage);
        if (gain <= most) continue;
        most = gain;
        best = { feature: this.chosen[i] ?? 0, bin };
      }
    }
    return best;
  }

  /** Fits a subtree to the sample, and adds its verdict to the odds of all the rows. */
  private grow(node: number, level: number, sample: Int32Array, rows: Int32Array, sums: Float64Array): void {
    const { depth, rate, shrinkage } = this.settings;
    const { tree, slopes, odds } = this;
    let gradient = 0;
    let curvature = 0;
    for (const row of sample) {
      gradient += slopes[row * 2] ?? 0;
      curvature += slopes[row * 2 + 1] ?? 0;
    }
    const split = level < depth ? this.bestSplit(sums, gradient, curvature) : undefined;
    if (!split) {
      const span = 2 ** (depth - level);
      const first = (node + 1) * span - 2 ** depth;
      const units = Math.round((-rate * gradient) / (curvature + shrinkage) / LEAF_UNIT);
      tree.leaves.fill(units, first, first + span);
      for (const row of rows) odds[row] = (odds[row] ?? 0) + units * LEAF_UNIT;
      return;
    }
    tree.features[node] = split.feature;
    tree.bins[node] = split.bin;
    const [left, right] = this.divide(sample, split.feature, split.bin);
    const [leftRows, rightRows] = this.divide(rows, split.feature, split.bin);
    const isLeftSmaller = left.length < right.length;
    const smaller = level + 1 < depth ? this.histogram(isLeftSmaller ? left : right) : new Float64Array();
    for (let i = 0; i < smaller.length; i++) sums[i] = (sums[i] ?? 0) - (smaller[i] ?? 0);
    this.grow(2 * node + 1, level + 1, left, leftRows, isLeftSmaller ? smaller : sums);
    this.grow(2 * node + 2, level + 1, right, rightRows, isLeftSmaller ? sums : smaller);
  }

  /** Draws rows by how much they have left to teach, and scales their slopes to stand for those not drawn. */
  private draw(rows: Int32Array, random: () => number): Int32Array {
    const { labels, weights, odds, slopes, spare } = this;
    const sizeOf = (row: number) => Math.abs(slopes[row * 2] ?? 0) + (slopes[row * 2 + 1] ?? 0);
    let total = 0;
    for (const row of rows) {
      const score = sigmoid(odds[row] ?? 0);
      slopes[row * 2] = (weights[row] ?? 0) * (score - (labels[row] ?? 0));
      slopes[row * 2 + 1] = (weights[row] ?? 0) * score * (1 - score);
      total += sizeOf(row);
    }
    const scale = (this.settings.rowShare * rows.length) / total;
    let count = 0;
    for (const row of rows) {
      const chance = Math.min(MAX_CHANCE, sizeOf(row) * scale);
      if (random() >= chance) continue;
      spare[count++] = row;
      slopes[row * 2] = ((slopes[row * 2] ?? 0) * MAX_CHANCE) / chance;
      slopes[row * 2 + 1] = ((slopes[row * 2 + 1] ?? 0) * MAX_CHANCE) / chance;
    }
    return spare.slice(0, count);
  }

  /** Trains on all examples outside the fold. */
  train(heldOutFold?: number): ForestData {
    const { examples, width } = this;
    const { trees, depth, featureShare } = this.settings;
    const random = seededRandom(1);
    const forest: ForestData = { width, depth, features: [], thresholds: [], leaves: [] };
    const rows = Int32Array.from(examples.keys()).filter((row) => examples[row]?.fold !== heldOutFold);
    this.odds.fill(0);
    for (let round = 0; round < trees; round++) {
      const sample = this.draw(rows, random);
      this.chosen = Int32Array.from(this.binned.edges.keys()).filter(() => random() < featureShare);
      const splits = 2 ** depth - 1;
      this.tree = {
        features: new Uint16Array(splits),
        bins: new Uint8Array(splits),
        leaves: new Int32Array(splits + 1),
      };
      this.grow(0, 0, sample, rows.slice(), this.histogram(sample));
      const { features, bins, leaves } = this.tree;
      forest.features.push(...features);
      forest.thresholds.push(
        ...Array.from(features, (feature, node) => this.binned.edges[feature]?.[bins[node] ?? 0] ?? 0),
      );
      forest.leaves.push(...leaves);
    }
    return forest;
  }
}
