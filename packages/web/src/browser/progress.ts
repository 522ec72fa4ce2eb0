import type { Inspection } from '#in-page';

/** Text that is rewritten more often than this without growing is a clock, a ticker or a carousel. */
const MAX_REWRITES = 3;

/** Tells content that is arriving from content that only moves, in one document. */
export class Progress {
  readonly startedAt = Date.now();
  changedAt = this.startedAt;
  /** The last look found the page bigger than ever before. */
  hasGrown = false;
  #largest = 0;
  #hash = 0;
  #rewrites = 0;

  note({ characters, elements, hash }: Inspection): void {
    const size = characters + elements;
    this.hasGrown = size > this.#largest;
    if (this.hasGrown) this.#rewrites = 0;
    if (this.hasGrown || (hash !== this.#hash && ++this.#rewrites <= MAX_REWRITES)) this.changedAt = Date.now();
    this.#largest = Math.max(this.#largest, size);
    this.#hash = hash;
  }
}
