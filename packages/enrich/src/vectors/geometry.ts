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

export function dot(one: Float32Array, other: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < one.length; at++) sum += (one[at] ?? 0) * (other[at] ?? 0);
  return sum;
}
