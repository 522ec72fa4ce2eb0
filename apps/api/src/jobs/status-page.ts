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
  creditsUsed: job.enrich ? 0 : completed,
  expiresAt: new Date(expiresAt).toISOString(),
  warning: job.warnings.join(' ') || undefined,
});

/** Why a job failed, if it did. */
export async function failureFields({ store }: ApiContext, { job, status, events }: BulkState) {
  const [last] = status === 'failed' ? await store.bulk.events(job, events, 1) : [];
  return last?.type === 'failed' && { code: last.failure.code, error: last.failure.message };
}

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
