import type { BulkName, Dataset } from '@sheaf/contract';
import type { Source } from '@sheaf/sql';
import type { WorkerStore } from '@sheaf/store';

// Large enough that a batch's fixed cost is lost in its work, and small enough to stop soon after a deadline.
const BATCH_BYTES = 2 * 2 ** 20;
const BATCH_FAILURES = 2000;

export const keyOf = ({ tenant, id }: BulkName): string => JSON.stringify([tenant, id]);

function documentsOf(dataset: Dataset): Source['documents'] {
  let cursor: { at: number; results: AsyncIterator<Buffer> } | undefined;
  return async (from) => {
    const results = cursor?.at === from ? cursor.results : dataset.each(from)[Symbol.asyncIterator]();
    cursor = undefined;
    const batch: Buffer[] = [];
    for (let bytes = 0; bytes < BATCH_BYTES; ) {
      const next = await results.next();
      if (next.done) break;
      batch.push(next.value);
      bytes += next.value.length;
    }
    cursor = { at: from + batch.length, results };
    return batch;
  };
}

async function failureOfSingle({ records }: WorkerStore, name: BulkName): ReturnType<Source['failures']> {
  const [record, { url = '', endedAt = Date.now() }] = await Promise.all([records.read(name), records.facts(name)]);
  if (record?.status !== 'failed') return [];
  const { code, message } = record.failure;
  return [{ url, code, error: message, timestamp: new Date(endedAt).toISOString() }];
}

export function sourceOf(store: WorkerStore, name: BulkName, dataset: Dataset): Source {
  const { each, ...facts } = dataset;
  const isSingle = facts.kind === 'scrape' || facts.kind === 'parse';
  return {
    ...facts,
    key: keyOf(name),
    documents: documentsOf(dataset),
    async failures(from) {
      if (!isSingle) return store.bulk.errors(name, from, BATCH_FAILURES);
      return from ? [] : failureOfSingle(store, name);
    },
  };
}
