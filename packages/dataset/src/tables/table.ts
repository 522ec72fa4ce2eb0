import { type Dataset, type Document, type EnrichedRow, isRecord } from '@sheaf/contract';
import type { TableColumn } from '../types/column-type.ts';

/** One of a job's results. */
export type Entry = Document | EnrichedRow;

export interface Table {
  columns: TableColumn[];
  /** The rows that the job's result number `index` gives. Each value fits its column's type, or is null. */
  rowsOf(entry: Entry, index: number): unknown[][];
}

export const isDocument = (entry: Entry): entry is Document => 'metadata' in entry;

const isEntry = (value: unknown): value is Entry =>
  isRecord(value) && (isRecord(value.metadata) || isRecord(value.values));

/** Undefined for the result of a job that has no document, such as a map. */
export function parseEntry(json: Buffer | string): Entry | undefined {
  const value: unknown = JSON.parse(json.toString());
  return isEntry(value) ? value : undefined;
}

export async function* eachEntry(dataset: Pick<Dataset, 'each'>): AsyncGenerator<[Entry, number]> {
  let index = 0;
  for await (const json of dataset.each()) {
    const entry = parseEntry(json);
    if (entry) yield [entry, index];
    index++;
  }
}
