import { decompress } from '../compression.ts';
import type { Redis } from '../connection.ts';
import { partKey } from './lua.ts';
import type { BulkState } from './reader.ts';

// What to ask Redis for at once. Unpacked, these bytes are about half a page of status, so little is read in vain.
const READ_BYTES = 1024 * 1024;
const READ_DOCUMENTS = 100;

/**
 * The JSON of the documents that `state` counts, from index `from`. Each is unpacked only when it is asked for, since
 * it may swell a thousandfold. Ends early if the job is erased.
 */
export async function* eachDocument(redis: Redis, state: BulkState, from: number, count = Infinity) {
  const end = Math.min(from + count, state.completed);
  const step = Math.min(READ_DOCUMENTS, Math.ceil((READ_BYTES * state.completed) / (state.bytes || 1)));
  for (let first = from; first < end; first += step) {
    const indexes = Array.from({ length: Math.min(step, end - first) }, (_, offset) => String(first + offset));
    for (const packed of await redis.hmgetBuffer(partKey(state.job, 'results'), ...indexes)) {
      if (!packed) return;
      yield await decompress(packed);
    }
  }
}
