import { sigmoid } from '../src/content/main/model/forest.ts';
import { type NetworkData, squash } from '../src/content/main/model/network.ts';
import type { Example } from './boost.ts';
import { seededRandom } from './random.ts';

export interface DescentSettings {
  units: number;
  steps: number;
  /** The first step's size, which falls evenly to nothing. */
  rate: number;
  /** The share of the features that each step hides, and the pull of weights to zero. Both spread the reliance. */
  dropout: number;
  decay: number;
}

/** Keeps a feature that is nearly constant from being blown up. */
const MIN_VARIANCE = 0.02;
/** Weights decay in one go after this many steps, which is cheaper. */
const DECAY_STEPS = 100;
/** The sizes of the weights at the start, into the units and out of them. */
const FIRST_INPUT = 0.1;
const FIRST_OUTPUT = 0.3;
const STORED_DIGITS = 3;

function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] ?? 0) * (b[i] ?? 0);
  return sum;
}

function addScaled(target: Float32Array, source: Float32Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] = (target[i] ?? 0) + factor * (source[i] ?? 0);
}

/** Squashes the examples' features, and moves each to a mean of 0 and a spread of 1. */
function standardize(examples: readonly Example[]) {
  const rows = examples.map(({ values }) => values.map(squash));
  const means = new Float32Array(rows[0]?.length ?? 0);
  const variances = means.map(() => MIN_VARIANCE);
  for (const row of rows) addScaled(means, row, 1 / rows.length);
  for (const row of rows) {
    addScaled(row, means, -1);
    for (let i = 0; i < row.length; i++) variances[i] = (variances[i] ?? 0) + (row[i] ?? 0) ** 2 / rows.length;
  }
  const scales = variances.map((variance) => 1 / Math.sqrt(variance));
  for (const row of rows) for (let i = 0; i < row.length; i++) row[i] = (row[i] ?? 0) * (scales[i] ?? 0);
  return { rows, means, scales };
}

/** The indices of `steps` examples outside the fold, each as often as its weight says, shuffled. */
function scheduleOf(examples: readonly Example[], heldOutFold: number, steps: number, random: () => number): number[] {
  const weights = examples.map(({ fold, weight }) => (fold === heldOutFold ? 0 : weight));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const schedule: number[] = [];
  weights.forEach((weight, index) => {
    for (let turns = (weight * steps) / total + random(); turns >= 1; turns--) {
      const at = Math.floor(random() * (schedule.length + 1));
      schedule.push(schedule[at] ?? index);
      schedule[at] = index;
    }
  });
  return schedule;
}

/** Returns the network trained, by stochastic gradient descent, on all examples outside a given fold. */
export function descend(examples: readonly Example[], settings: DescentSettings): (fold: number) => NetworkData {
  const { steps, dropout, decay } = settings;
  const { rows, means, scales } = standardize(examples);
  return (heldOutFold) => {
    const random = seededRandom(1);
    const units = Array.from({ length: settings.units }, (_, index) => ({
      weights: means.map(() => (random() - 0.5) * FIRST_INPUT),
      bias: 0,
      output: index % 2 ? FIRST_OUTPUT : -FIRST_OUTPUT,
      activity: 0,
    }));
    // Each step takes a stretch of this as its mask, which is cheaper than a draw for each feature.
    const masks = Float32Array.from(
      { length: steps + means.length },
      () => Number(random() >= dropout) / (1 - dropout),
    );
    const input = means.slice();
    let bias = 0;
    scheduleOf(examples, heldOutFold, steps, random).forEach((index, step, { length }) => {
      const rate = settings.rate * (1 - step / length);
      const row = rows[index] ?? input;
      for (let i = 0, at = Math.floor(random() * steps); i < row.length; i++)
        input[i] = (row[i] ?? 0) * (masks[at + i] ?? 0);
      let odds = bias;
      for (const unit of units) {
        unit.activity = Math.max(0, unit.bias + dot(unit.weights, input));
        odds += unit.activity * unit.output;
      }
      const change = rate * ((examples[index]?.label ?? 0) - sigmoid(odds));
      bias += change;
      for (const unit of units) {
        if (unit.activity > 0) {
          addScaled(unit.weights, input, change * unit.output);
          unit.bias += change * unit.output;
          unit.output += change * unit.activity;
        }
        if (step % DECAY_STEPS) continue;
        addScaled(unit.weights, unit.weights, -DECAY_STEPS * rate * decay);
        unit.output *= 1 - DECAY_STEPS * rate * decay;
      }
    });
    const round = (value: number) => Number(value.toFixed(STORED_DIGITS));
    return {
      bias: round(bias),
      // Standardizing is folded into the weights, so that reading a page need not do it.
      units: units.map((unit) => {
        const weights = unit.weights.map((weight, i) => round(weight * (scales[i] ?? 0)));
        return [...weights, unit.bias - dot(weights, means), unit.output].map(round);
      }),
    };
  };
}
