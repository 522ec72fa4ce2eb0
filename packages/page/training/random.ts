/** A seeded generator of numbers from 0 up to 1 (a linear congruential one is enough for sampling). */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}
