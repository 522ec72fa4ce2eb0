import { type Comparison, type JobSearchHit, readField } from '@sheaf/contract';
import { parseEntry } from '@sheaf/dataset';
import { compare, dot, unitVector } from '@sheaf/enrich';
import { type Passage, passagesOf } from './passages.ts';
import type { Candidate, Findings } from './ranking.ts';
import { countTerm, fold, type Term } from './terms.ts';

export interface Scan {
  /** The JSON of the job's results, from number `first`. */
  results: Uint8Array[];
  first: number;
  terms: Term[];
  filter: Comparison[];
  /** The query's vector, of length one. */
  near?: { column: string; vector: Float32Array };
}

// An address is not what a page says.
const LINK_TARGET = /\]\([^\s)]*/g;

function readPassages(json: Uint8Array, index: number): Passage[] {
  const entry = parseEntry(Buffer.from(json.buffer, json.byteOffset, json.length));
  return entry ? passagesOf(entry, index) : [];
}

function similarityOf({ enriched }: Passage, near: Scan['near']): number | undefined {
  const vector = near && unitVector(enriched?.values[near.column]);
  return near && vector?.length === near.vector.length ? dot(vector, near.vector) : undefined;
}

function passes(passage: Passage, filter: Comparison[], findings: Findings): boolean {
  if (passage.enriched?.kept === false) return false;
  if (!filter.length) return true;
  const fields = passage.fields();
  for (const { column } of filter) if (readField(fields, column) !== null) findings.filledFields.add(column);
  return filter.every((comparison) => {
    const { value, error } = compare(comparison, { values: fields });
    if (error) findings.mistypedFields.add(comparison.column);
    return value === true;
  });
}

const termsFound = ({ counts }: Candidate) => counts.filter(Boolean).length;

/** Reads a batch of results, and gives only numbers: the text of the few that win is read again. */
export function scanResults({ results, first, terms, filter, near }: Scan): Findings {
  const findings: Findings = {
    passages: 0,
    characters: 0,
    candidates: [],
    filledFields: new Set(),
    mistypedFields: new Set(),
  };
  for (const [offset, json] of results.entries()) {
    const candidates: Candidate[] = [];
    // A page's one vector goes to its passage with the most of the query's words, or else to its first.
    const bearers = new Map<Passage['enriched'], [Candidate, Passage]>();
    for (const [place, passage] of readPassages(json, first + offset).entries()) {
      if (!passes(passage, filter, findings)) continue;
      const text = terms.length ? fold(passage.text.replace(LINK_TARGET, ']')) : '';
      const counts = terms.map((term) => countTerm(term, text));
      const candidate = { result: first + offset, place, length: text.length, counts };
      findings.passages++;
      findings.characters += text.length;
      candidates.push(candidate);
      const rival = bearers.get(passage.enriched)?.[0];
      if (near && (!rival || termsFound(candidate) > termsFound(rival)))
        bearers.set(passage.enriched, [candidate, passage]);
    }
    for (const [candidate, passage] of bearers.values()) candidate.similarity = similarityOf(passage, near);
    for (const candidate of candidates)
      if (candidate.similarity !== undefined || termsFound(candidate)) findings.candidates.push(candidate);
  }
  return findings;
}

export interface Showing {
  json: Uint8Array;
  result: number;
  places: number[];
  /** The columns of vectors. */
  hidden: string[];
}

/** Some of a result's passages, as the answer has them. */
export function showPassages({ json, result, places, hidden }: Showing): Omit<JobSearchHit, 'score'>[] {
  const passages = readPassages(json, result);
  return places
    .flatMap((place) => passages[place] ?? [])
    .map(({ shown, enriched }) => {
      const isShown = ([name, value]: [string, unknown]) =>
        !hidden.includes(name) && !(['content', 'markdown'].includes(name) && value === shown.content);
      return { ...shown, values: enriched && Object.fromEntries(Object.entries(enriched.values).filter(isShown)) };
    });
}
