import { type Dataset, type Document, type EnrichedRow, isRecord, jsonOf } from '@sheaf/contract';
import { type Entry, isDocument } from './table.ts';

/** What one record is made of. */
export interface RecordParts {
  extracted?: Record<string, unknown>;
  enriched?: EnrichedRow;
  chunk?: number;
}

/** The pages of an extract job may each hold a part of its result. */
function extractedValue(document: Document, kind: Dataset['kind']): unknown {
  if (kind !== 'extract') return jsonOf(document);
  return document.metadata.statusCode < 400 ? (jsonOf(document) ?? document.extraction?.partial) : undefined;
}

/** A value of the whole page goes into each of the page's records. Items and chunks have a record each. */
export function recordPartsOf(entry: Entry, kind: Dataset['kind']): RecordParts[] {
  if (!isDocument(entry)) return [{ enriched: entry }];
  const value = extractedValue(entry, kind) ?? [];
  const items = (Array.isArray(value) ? value : [value]).map((item: unknown) => ({
    extracted: isRecord(item) ? item : { value: item },
  }));
  const rows = entry.enrich?.rows ?? [];
  const [enriched] = rows;
  if (!enriched) return items;
  if (entry.enrich?.per !== 'chunk')
    return items.length ? items.map((item) => ({ ...item, enriched })) : [{ enriched }];
  const chunks = rows.map((row) => ({ enriched: row, chunk: row.index }));
  return Array.isArray(value) ? [...items, ...chunks] : chunks.map((chunk) => ({ ...items[0], ...chunk }));
}
