export const BINS = 32;
/** Enough rows to place the quantiles. */
const SAMPLE_ROWS = 5000;
/** Keeps the stored thresholds short. */
const THRESHOLD_DIGITS = 2;

export interface Binned {
  /** For each feature, the rising thresholds between its bins. */
  edges: number[][];
  /** For each feature and row, how many of those thresholds the value exceeds. */
  columns: Uint8Array[];
}

function edgesOf(rows: readonly Float32Array[], feature: number): number[] {
  const step = Math.ceil(rows.length / SAMPLE_ROWS);
  const sample = Float32Array.from({ length: rows.length / step }, (_, i) => rows[i * step]?.[feature] ?? 0).sort();
  // The usual value of a rare feature would take up every quantile.
  const lowest = sample[0] ?? 0;
  const highest = sample.at(-1) ?? 0;
  const inner = sample.filter((value) => value > lowest && value < highest);
  const quantiles = Array.from(
    { length: BINS - 2 },
    (_, i) => inner[Math.floor(((i + 1) * (inner.length - 1)) / (BINS - 2))],
  );
  return [...new Set([lowest, ...quantiles].map((value) => Number((value ?? lowest).toPrecision(THRESHOLD_DIGITS))))];
}

export function toBins(rows: readonly Float32Array[], width: number): Binned {
  const edges = Array.from({ length: width }, (_, feature) => edgesOf(rows, feature));
  const limits = edges.map((values) => Float32Array.from(values));
  const columns = edges.map(() => new Uint8Array(rows.length));
  rows.forEach((row, index) => {
    columns.forEach((column, feature) => {
      const value = row[feature] ?? 0;
      const limit = limits[feature] ?? row;
      let bin = 0;
      while (bin < limit.length && value > (limit[bin] ?? 0)) bin++;
      column[index] = bin;
    });
  });
  return { edges, columns };
}
