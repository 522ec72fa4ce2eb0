import { DAMAGED, type Row, sigmoid } from './forest.ts';

/** A neural network with one hidden layer of rectified units. */
export interface NetworkData {
  /** For each unit, a weight for each squashed feature, then its bias and its weight in the verdict. */
  units: number[][];
  bias: number;
}

/** Features are shares as well as counts in the thousands. */
export const squash = (value: number): number => (value < 0 ? -Math.log(1 - value) : Math.log(1 + value));

export class Network {
  private readonly bias: number;
  private readonly size: number;
  /** Feature after feature, so that the many that are zero cost nothing. */
  private readonly weights: Float32Array;
  private readonly biases: Float64Array;
  private readonly outputs: Float32Array;
  private readonly sums: Float64Array;

  constructor({ units, bias }: NetworkData, width: number) {
    if (units.some((unit) => unit.length !== width + 2)) throw new Error(DAMAGED);
    const size = units.length;
    this.bias = bias;
    this.size = size;
    this.weights = Float32Array.from(
      { length: width * size },
      (_, at) => units[at % size]?.[Math.floor(at / size)] ?? 0,
    );
    this.biases = Float64Array.from(units, (unit) => unit[width] ?? 0);
    this.outputs = Float32Array.from(units, (unit) => unit[width + 1] ?? 0);
    this.sums = new Float64Array(size);
  }

  /** The probability of the class. */
  predict({ values, width }: Row): number {
    const { size, weights, outputs, sums } = this;
    sums.set(this.biases);
    for (let feature = 0; feature < width; feature++) {
      const value = values[feature];
      if (!value) continue;
      const input = squash(value);
      for (let unit = 0, base = feature * size; unit < size; unit++) {
        sums[unit] = (sums[unit] ?? 0) + input * (weights[base + unit] ?? 0);
      }
    }
    let odds = this.bias;
    for (let unit = 0; unit < size; unit++) odds += Math.max(0, sums[unit] ?? 0) * (outputs[unit] ?? 0);
    return sigmoid(odds);
  }
}
