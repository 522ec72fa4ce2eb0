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
  /** The shares of the rows and of the features that each tree sees. */
  rowShare: number;
  featureShare: number;
  /** The least curvature in a leaf, and the amount added to it, which both keep leaves from fitting one page. */
  minLeaf: number;
  shrinkage: number;
}

/** Gradient boosting with logistic loss, over histograms of binned features. */
export class Booster {
  private readonly examples: readonly Example[];
  private readonly settings: Settings;
  private readonly width: number;
  private readonly binned: Binned;
  /** Each row's gradient and curvature, in turn. */
  private readonly slopes: Float64Array;
  private chosen = new Int32Array();
  private tree = { features: new Uint8Array(), bins: new Uint8Array(), leaves: new Int32Array() };

  constructor(examples: readonly Example[], settings: Settings) {
    this.examples = examples;
    this.settings = settings;
    this.width = examples[0]?.values.length ?? 0;
    this.binned = toBins(
      examples.map(({ values }) => values),
      this.width,
    );
    this.slopes = new Float64Array(examples.length * 2);
  }

  private histogram(rows: readonly number[]): Float64Array {
    const { chosen, slopes, width } = this;
    const { bins } = this.binned;
    const sums = new Float64Array(chosen.length * BINS * 2);
    for (const row of rows) {
      const gradient = slopes[row * 2] ?? 0;
      const curvature = slopes[row * 2 + 1] ?? 0;
      for (let i = 0, base = row * width; i < chosen.length; i++) {
        const at = (i * BINS + (bins[base + (chosen[i] ?? 0)] ?? 0)) * 2;
        sums[at] = (sums[at] ?? 0) + gradient;
        sums[at + 1] = (sums[at + 1] ?? 0) + curvature;
      }
    }
    return sums;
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

  private grow(node: number, level: number, rows: readonly number[], sums: Float64Array): void {
    const { depth, rate, shrinkage } = this.settings;
    const { tree, width, slopes } = this;
    let gradient = 0;
    let curvature = 0;
    for (const row of rows) {
      gradient += slopes[row * 2] ?? 0;
      curvature += slopes[row * 2 + 1] ?? 0;
    }
    const split = level < depth ? this.bestSplit(sums, gradient, curvature) : undefined;
    if (!split) {
      const span = 2 ** (depth - level);
      const first = (node + 1) * span - 2 ** depth;
      tree.leaves.fill(Math.round((-rate * gradient) / (curvature + shrinkage) / LEAF_UNIT), first, first + span);
      return;
    }
    tree.features[node] = split.feature;
    tree.bins[node] = split.bin;
    const left: number[] = [];
    const right: number[] = [];
    for (const row of rows) ((this.binned.bins[row * width + split.feature] ?? 0) > split.bin ? right : left).push(row);
    const isLeftSmaller = left.length < right.length;
    const smaller = level + 1 < depth ? this.histogram(isLeftSmaller ? left : right) : new Float64Array();
    for (let i = 0; i < smaller.length; i++) sums[i] = (sums[i] ?? 0) - (smaller[i] ?? 0);
    this.grow(2 * node + 1, level + 1, left, isLeftSmaller ? smaller : sums);
    this.grow(2 * node + 2, level + 1, right, isLeftSmaller ? sums : smaller);
  }

  private leafOf(row: number): number {
    const { features, bins, leaves } = this.tree;
    let node = 0;
    while (node < features.length) {
      node =
        2 * node + 1 + Number((this.binned.bins[row * this.width + (features[node] ?? 0)] ?? 0) > (bins[node] ?? 0));
    }
    return (leaves[node - features.length] ?? 0) * LEAF_UNIT;
  }

  /** Trains on all examples outside the fold. */
  train(heldOutFold?: number): ForestData {
    const { examples, width, slopes } = this;
    const { trees, depth, rowShare, featureShare } = this.settings;
    const random = seededRandom(1);
    const forest: ForestData = { width, depth, features: [], thresholds: [], leaves: [] };
    const rows = [...examples.keys()].filter((row) => examples[row]?.fold !== heldOutFold);
    const labels = Float32Array.from(examples, ({ label }) => label);
    const weights = Float32Array.from(examples, ({ weight }) => weight);
    const odds = new Float64Array(examples.length);
    for (let round = 0; round < trees; round++) {
      const sample = rows.filter(() => random() < rowShare);
      for (const row of sample) {
        const score = sigmoid(odds[row] ?? 0);
        slopes[row * 2] = (weights[row] ?? 0) * (score - (labels[row] ?? 0));
        slopes[row * 2 + 1] = (weights[row] ?? 0) * score * (1 - score);
      }
      this.chosen = Int32Array.from(this.binned.edges.keys()).filter(() => random() < featureShare);
      const splits = 2 ** depth - 1;
      this.tree = {
        features: new Uint8Array(splits),
        bins: new Uint8Array(splits),
        leaves: new Int32Array(splits + 1),
      };
      this.grow(0, 0, sample, this.histogram(sample));
      for (const row of rows) odds[row] = (odds[row] ?? 0) + this.leafOf(row);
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
