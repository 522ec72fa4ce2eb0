import { type Document, jsonOf } from '@sheaf/contract';
import type { ScalarKind } from '../types/column-type.ts';
import { isDocument, type Table } from './table.ts';

const COLUMNS: [name: string, kind: ScalarKind, read: (document: Document, index: number) => unknown][] = [
  ['page', 'integer', (_, index) => index],
  ['url', 'text', ({ metadata }) => metadata.url],
  ['source_url', 'text', ({ metadata }) => metadata.sourceURL],
  ['status_code', 'integer', ({ metadata }) => metadata.statusCode],
  ['title', 'text', ({ metadata }) => metadata.title],
  ['description', 'text', ({ metadata }) => metadata.description],
  ['language', 'text', ({ metadata }) => metadata.language],
  ['author', 'text', ({ metadata }) => metadata.author],
  // Text, since pages give it with and without a time and a zone.
  ['published_date', 'text', ({ metadata }) => metadata.publishedDate],
  ['page_type', 'text', ({ metadata }) => metadata.pageType],
  ['content_type', 'text', ({ metadata }) => metadata.contentType],
  ['fetched_at', 'timestamp', ({ metadata }) => metadata.fetchedAt],
  ['rendered_with', 'text', ({ metadata }) => metadata.renderedWith],
  ['markdown', 'text', ({ markdown }) => markdown],
  ['summary', 'text', ({ summary }) => summary],
  ['answer', 'text', ({ answer }) => answer],
  ['json', 'json', jsonOf],
  ['warning', 'text', ({ warning }) => warning],
  ['metadata', 'json', ({ metadata }) => metadata],
];

/** A row for each document. `page` counts them from 0. */
export const pagesTable: Table = {
  columns: COLUMNS.map(([name, kind]) => ({ name, type: { kind } })),
  rowsOf: (entry, index) => (isDocument(entry) ? [COLUMNS.map(([, , read]) => read(entry, index) ?? null)] : []),
};
