import { type JobSearchResult, LIMITS } from '@sheaf/contract';

export interface Candidate {
  /** Which of the job's results it is in, and which of that one's passages it is. */
  result: number;
  place: number;
  length: number;
  /** For each term. */
  counts: number[];
  keywordScore?: number;
  similarity?: number;
}

export interface Findings {
  passages: number;
  characters: number;
  candidates: Candidate[];
  /** The filter's fields that had a value somewhere. */
  filledFields: Set<string>;
  /** Those whose value was somewhere of another type than the filter's. */
  mistypedFields: Set<string>;
}

// The customary constants of BM25 and of reciprocal rank fusion.
const K1 = 1.2;
const B = 0.75;
const FUSION_OFFSET = 60;
// The same for every `skip`, so that pages of results fit together.
const FUSED = LIMITS.jobSearchSkip + LIMITS.searchResults;
// Past this many, the worst are dropped. Words are weighed as known so far, so far more stay than can be asked for.
const MOST_CANDIDATES = 30_000;
const KEPT_CANDIDATES = 5000;

const inJobOrder = (a: Candidate, b: Candidate) => a.result - b.result || a.place - b.place;

/** Gathers what the scans find, in bounded memory. */
export class Ranking {
  passages = 0;
  matched = 0;
  readonly filledFields = new Set<string>();
  readonly mistypedFields = new Set<string>();
  #characters = 0;
  /** For each term, how many passages have it. */
  readonly #spread: number[] = [];
  #candidates: Candidate[] = [];

  add({ passages, characters, candidates, filledFields, mistypedFields }: Findings): void {
    this.passages += passages;
    this.matched += candidates.length;
    this.#characters += characters;
    for (const field of filledFields) this.filledFields.add(field);
    for (const field of mistypedFields) this.mistypedFields.add(field);
    for (const candidate of candidates) {
      this.#candidates.push(candidate);
      for (const [term, count] of candidate.counts.entries())
        this.#spread[term] = (this.#spread[term] ?? 0) + Math.sign(count);
    }
    if (this.#candidates.length > MOST_CANDIDATES) this.#candidates = [...new Set(this.#lists(KEPT_CANDIDATES).flat())];
  }

  get hasVectors(): boolean {
    return this.#candidates.some(({ similarity }) => similarity !== undefined);
  }

  #lists(count: number): [byWords: Candidate[], byVector: Candidate[]] {
    const rarities = this.#spread.map((spread) => Math.log(1 + (this.passages - spread + 0.5) / (spread + 0.5)));
    for (const candidate of this.#candidates) {
      const damping = K1 * (1 - B + (B * candidate.length * this.passages) / this.#characters);
      const share = (times: number, term: number) => ((rarities[term] ?? 0) * times * (K1 + 1)) / (times + damping);
      candidate.keywordScore = candidate.counts.reduce((sum, times, term) => sum + share(times, term), 0) || undefined;
    }
    const bestBy = (key: 'keywordScore' | 'similarity') =>
      this.#candidates
        .filter((candidate) => candidate[key] !== undefined)
        .sort((a, b) => (b[key] ?? 0) - (a[key] ?? 0) || inJobOrder(a, b))
        .slice(0, count);
    return [bestBy('keywordScore'), bestBy('similarity')];
  }

  /** The best first. Equals keep the job's order. */
  ranked(mode: JobSearchResult['mode']): (Candidate & { score: number })[] {
    const [byWords, byVector] = this.#lists(FUSED);
    if (mode === 'keyword') return byWords.map((one) => ({ ...one, score: one.keywordScore ?? 0 }));
    if (mode === 'semantic') return byVector.map((one) => ({ ...one, score: one.similarity ?? 0 }));
    const scores = new Map<Candidate, number>();
    for (const [rank, one] of [...byWords.entries(), ...byVector.entries()])
      scores.set(one, (scores.get(one) ?? 0) + 1 / (FUSION_OFFSET + rank + 1));
    return [...scores].map(([one, score]) => ({ ...one, score })).sort((a, b) => b.score - a.score || inJobOrder(a, b));
  }
}
