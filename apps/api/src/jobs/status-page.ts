import type { BulkState } from '@sheaf/store';
import type { ApiContext } from '../context.ts';

/** Firecrawl's page, which its clients are built for. A document that is larger still has a page to itself. */
export const PAGE_DOCUMENTS = 100;
const PAGE_BYTES = 10 * 1024 * 1024;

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

/** The JSON of up to `count` of the documents that `state` counts, and no more than fit a page. */
export async function readDocuments({ store }: ApiContext, state: BulkState, skip: number, count: number) {
  const documents: Buffer[] = [];
  let bytes = 0;
  for await (const document of store.eachDocument(state, skip, count)) {
    bytes += document.length;
    if (bytes > PAGE_BYTES && documents.length) break;
    documents.push(document);
  }
  return documents;
}

export const jsonArray = (items: Buffer[]): Buffer =>
  Buffer.concat([Buffer.from('['), ...items.flatMap((item, at) => (at ? [COMMA, item] : [item])), Buffer.from(']')]);
