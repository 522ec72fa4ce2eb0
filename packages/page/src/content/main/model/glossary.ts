/** What each common word says of the block that has it, in log-odds. Words are known by hash alone. */
export interface GlossaryData {
  /** The slots that are in use, each as its distance from the one before. */
  gaps: number[];
  /** In units of `WEIGHT_UNIT`. */
  weights: number[];
}

export const WEIGHT_UNIT = 0.02;
/** With a few thousand words in use, few others fall into one of their slots. */
const SLOT_BITS = 18;
export const SLOTS = 2 ** SLOT_BITS;

export const slotOf = (term: number): number => Math.imul(term, 0x9e3779b1) >>> (32 - SLOT_BITS);

/** More words say more, but not in proportion. */
export const strengthOf = (terms: readonly number[]): number => 1 / Math.sqrt(terms.length || 1);

export class Glossary {
  private readonly weights = new Int8Array(SLOTS);

  constructor({ gaps, weights }: GlossaryData) {
    let slot = 0;
    gaps.forEach((gap, index) => {
      slot += gap;
      this.weights[slot] = weights[index] ?? 0;
    });
  }

  score(terms: readonly number[]): number {
    let sum = 0;
    for (const term of terms) sum += this.weights[slotOf(term)] ?? 0;
    return sum * WEIGHT_UNIT * strengthOf(terms);
  }
}
