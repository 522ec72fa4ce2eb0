import { DEFAULT_CLUSTER_ROUNDS } from '@sheaf/contract';
import { dot, unitVector } from './geometry.ts';

export interface ClusterOptions {
  k: number;
  seed?: number;
  maxIterations?: number;
}

export interface Clustering {
  /** For each input, its cluster; null if it is not a vector like the others. Cluster 0 is the largest. */
  labels: (number | null)[];
  /** Of length one. Fewer than `k` if there are fewer distinct vectors. */
  centroids: number[][];
  sizes: number[];
}

/** Points that differ by less than the rounding of 32-bit numbers are one point. */
const SAME_POINT = 1e-6;

/** A Weyl sequence through MurmurHash3's finalizer: the same numbers on every machine. */
function randomFrom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

const total = (numbers: number[]) => numbers.reduce((sum, one) => sum + one, 0);

function drawIndex(weights: number[], random: () => number): number {
  let left = random() * total(weights);
  for (const [index, weight] of weights.entries()) {
    left -= weight;
    if (left < 0) return index;
  }
  return weights.findLastIndex((weight) => weight > 0);
}

/** Greedy k-means++: of a few points drawn by their squared distance, each centre is the one that helps most. */
function seedCentres(points: Float32Array[], k: number, random: () => number): Float32Array[] {
  const centres: Float32Array[] = [];
  const tries = 2 + Math.floor(Math.log(k));
  // Between unit vectors, this is half the squared distance, which is 2 at most.
  let gaps = points.map(() => 2);
  while (centres.length < k && total(gaps) > 0) {
    const known = gaps;
    const drawn = Array.from({ length: centres.length ? tries : 1 }, () => points[drawIndex(known, random)] ?? []);
    const [best] = drawn
      .map((point) => {
        const centre = Float32Array.from(point);
        const after = points.map((other, at) => Math.min(known[at] ?? 0, 1 - dot(centre, other)));
        return { centre, after: after.map((gap) => (gap < SAME_POINT ? 0 : gap)) };
      })
      .sort((a, b) => total(a.after) - total(b.after));
    if (!best) break;
    centres.push(best.centre);
    gaps = best.after;
  }
  return centres;
}

function nearestCentre(point: Float32Array, centres: Float32Array[]): number {
  let [nearest, most] = [0, -Infinity];
  for (const [index, centre] of centres.entries()) {
    const cosine = dot(point, centre);
    if (cosine > most) [nearest, most] = [index, cosine];
  }
  return nearest;
}

function moveCentres(centres: Float32Array[], points: Float32Array[], labels: number[]): Float32Array[] {
  const sums = centres.map(({ length }) => new Float64Array(length));
  for (const [index, point] of points.entries()) {
    const sum = sums[labels[index] ?? 0] ?? [];
    for (let at = 0; at < point.length; at++) sum[at] = (sum[at] ?? 0) + (point[at] ?? 0);
  }
  return centres.map((centre, index) => unitVector(sums[index]) ?? centre);
}

/** The inputs as unit vectors, but only those of the most common length. */
function comparable(vectors: unknown[]): (Float32Array | undefined)[] {
  const units = vectors.map(unitVector);
  const counts = new Map<number, number>();
  for (const unit of units) if (unit) counts.set(unit.length, (counts.get(unit.length) ?? 0) + 1);
  const [usual] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  return units.map((unit) => (unit?.length === usual ? unit : undefined));
}

/** K-means by cosine. The same vectors, in the same order and with the same seed, give the same clusters. */
export function kMeans(vectors: unknown[], options: ClusterOptions): Clustering {
  const { k, seed = 0, maxIterations = DEFAULT_CLUSTER_ROUNDS } = options;
  const units = comparable(vectors);
  const points = units.filter((unit) => unit !== undefined);
  let centres = seedCentres(points, k, randomFrom(seed));
  const assign = () => points.map((point) => nearestCentre(point, centres));
  let labels = assign();
  for (let round = 0, isSettled = false; round < maxIterations && !isSettled; round++) {
    centres = moveCentres(centres, points, labels);
    const before = labels;
    labels = assign();
    isSettled = labels.every((label, at) => label === before[at]);
  }

  const sizes = new Map<number, number>();
  for (const label of labels) sizes.set(label, (sizes.get(label) ?? 0) + 1);
  const ranked = [...sizes].sort((a, b) => b[1] - a[1]);
  const rankOf = new Map(ranked.map(([label], rank) => [label, rank]));
  let next = 0;
  return {
    labels: units.map((unit) => (unit ? (rankOf.get(labels[next++] ?? 0) ?? null) : null)),
    centroids: ranked.map(([label]) => Array.from(centres[label] ?? [])),
    sizes: ranked.map(([, size]) => size),
  };
}
