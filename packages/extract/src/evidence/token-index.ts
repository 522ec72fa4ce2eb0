import type { Span, Tokens } from './tokens.ts';

/** A quote made only of very common words is given up after this many places, which keeps the work linear. */
const MAX_TRIES = 500;

function firstAtLeast(sorted: number[], least: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? least) < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Finds runs of tokens by their rarest one. Each search starts at the last find, and wraps round. */
export class TokenIndex {
  readonly #tokens: Tokens;
  readonly #places = new Map<string, number[]>();
  #last = { at: 0, length: 0 };

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
    for (const [place, key] of tokens.keys.entries()) {
      const places = this.#places.get(key);
      if (places) places.push(place);
      else this.#places.set(key, [place]);
    }
  }

  find(wanted: string[]): Span | undefined {
    const { keys, starts, ends } = this.#tokens;
    const candidates = wanted.map((key) => this.#places.get(key) ?? []);
    const places = candidates.reduce(
      (rarest, next) => (next.length < rarest.length ? next : rarest),
      candidates[0] ?? [],
    );
    const offset = candidates.indexOf(places);
    const fitsAt = (at: number) => wanted.every((key, index) => keys[at + index] === key);
    // A shorter quote may lie inside the last one; one as long is the next row's.
    const from = this.#last.at + (wanted.length < this.#last.length ? 0 : this.#last.length);
    const first = firstAtLeast(places, from + offset);
    for (let tries = 0; tries < Math.min(places.length, MAX_TRIES); tries++) {
      const at = (places[(first + tries) % places.length] ?? 0) - offset;
      if (!fitsAt(at)) continue;
      if (at >= from) this.#last = { at, length: wanted.length };
      return { start: starts[at] ?? 0, end: ends[at + wanted.length - 1] ?? 0 };
    }
    return undefined;
  }
}
