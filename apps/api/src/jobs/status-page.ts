import type { BulkState } from '@sheaf/store';
import type { ApiContext } from '../context.ts';

/** Firecrawl's page, which its clients are built for. A document that is larger still has a page to itself. */
export const PAGE_DOCUMENTS = 100;
const PAGE_BYTES = 10 * 1024 * 1024;
// Compressed bytes to ask Redis for at once. Unpacked they are about half a page, so little is read in vain.
const READ_BYTES = 1024 * 1024;

const COMMA = Buffer.from(',');

export const statusFields = ({ job, status, completed, pending, expiresAt }: BulkState) => ({
  success: true,
  status,
  completed,
  total: completed + pending,
  creditsUsed: completed,
  expiresAt: new Date(expiresAt).toISOString(),
  warning: job.warnings.join(' ') || undefined,
});

/** How many of a job's documents to read at once, going by their mean size. */
export const readSize = ({ bytes, completed }: BulkState): number =>
  Math.max(1, Math.min(PAGE_DOCUMENTS, Math.floor((READ_BYTES * completed) / (bytes || 1))));

/** The JSON of up to `count` of the documents that `state` counts, and no more than fit a page. */
export async function readDocuments({ store }: ApiContext, state: BulkState, skip: number, count: number) {
  const end = Math.min(skip + count, state.completed);
  const step = readSize(state);
  const documents: Buffer[] = [];
  let bytes = 0;
  for (let from = skip; from < end; from += step) {
    for (const document of await store.bulk.documents(state.job, from, Math.min(step, end - from))) {
      bytes += document.length;
      if (bytes > PAGE_BYTES && documents.length) return documents;
      documents.push(document);
    }
  }
  return documents;
}

export const jsonArray = (items: Buffer[]): Buffer =>
  Buffer.concat([Buffer.from('['), ...items.flatMap((item, at) => (at ? [COMMA, item] : [item])), Buffer.from(']')]);
