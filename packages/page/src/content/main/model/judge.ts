import { Forest, type ForestData, type Row } from './forest.ts';
import { Network, type NetworkData } from './network.ts';

export interface JudgeData {
  forest: ForestData;
  network: NetworkData;
}

/** Nothing revives what scores lower, and most blocks do, so no more time is spent on them. */
export const HOPELESS = 0.015;

/** The network alone is the weaker of the two. */
const NETWORK_SHARE = 0.3;

/** Trees and a network err differently, so a blend does better than either. */
export class Judge {
  private readonly forest: Forest;
  private readonly network: Network;

  constructor({ forest, network }: JudgeData) {
    this.forest = new Forest(forest);
    this.network = new Network(network, forest.width);
  }

  /** The probability of the class. */
  predict(row: Row): number {
    const score = this.forest.predict(row);
    return score < HOPELESS ? score : score + NETWORK_SHARE * (this.network.predict(row) - score);
  }
}
