import { DEFAULT_SHORTLIST } from '@sheaf/contract';
import { dot, unitVector } from './geometry.ts';

/** The right rows of a join, by their vectors. */
export class Shortlist {
  readonly #vectors: (Float32Array | undefined)[];

  /** A row without a vector is never a candidate. */
  constructor(vectors: unknown[]) {
    this.#vectors = vectors.map(unitVector);
  }

  /** The indexes of the rows that are most like this vector by cosine, best first. */
  nearest(vector: unknown, { top = DEFAULT_SHORTLIST, minSimilarity = -Infinity }): number[] {
    const unit = unitVector(vector);
    return this.#vectors
      .flatMap((other, index) => (unit && other?.length === unit.length ? { index, cosine: dot(unit, other) } : []))
      .filter(({ cosine }) => cosine >= minSimilarity)
      .sort((a, b) => b.cosine - a.cosine)
      .slice(0, top)
      .map(({ index }) => index);
  }
}
