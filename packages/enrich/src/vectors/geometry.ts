/** A vector of length one. Nothing for a value that is not a list of numbers with a direction. */
export function unitVector(value: unknown): Float32Array | undefined {
  const isList = Array.isArray(value) || value instanceof Float32Array || value instanceof Float64Array;
  if (!isList) return undefined;
  let squares = 0;
  for (const part of value) squares += typeof part === 'number' ? part * part : Number.NaN;
  const length = Math.sqrt(squares);
  if (!(length > 0 && Number.isFinite(length))) return undefined;
  const unit = new Float32Array(value.length);
  for (let at = 0; at < unit.length; at++) unit[at] = value[at] / length;
  return unit;
}

/** Four sums at once, so that no addition waits for the one before. Clustering spends nearly all its time here. */
export function dot(one: Float32Array, other: Float32Array): number {
  const { length } = one;
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let at = 0;
  for (; at + 3 < length; at += 4) {
    first += (one[at] ?? 0) * (other[at] ?? 0);
    second += (one[at + 1] ?? 0) * (other[at + 1] ?? 0);
    third += (one[at + 2] ?? 0) * (other[at + 2] ?? 0);
    fourth += (one[at + 3] ?? 0) * (other[at + 3] ?? 0);
  }
  for (; at < length; at++) first += (one[at] ?? 0) * (other[at] ?? 0);
  return first + second + third + fourth;
}
