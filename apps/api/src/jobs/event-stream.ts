import type { BulkEvent, BulkName, Failure } from '@sheaf/contract';
import type { BulkState, JobRecord } from '@sheaf/store';
import type { ApiContext } from '../context.ts';
import { changesOf } from './changes.ts';
import { findBulk } from './read-job.ts';
import { countsOf } from './summary.ts';

// Events are small, so the number only has to make trips to Redis rare.
const EVENTS_PER_READ = 100;

/** A job's events as they stand. They are numbered from 1 to `last`. */
interface EventLog {
  last: number;
  hasEnded: boolean;
  /** The events after number `after`, written for the wire. */
  read(after: number): Iterable<Buffer> | AsyncIterable<Buffer>;
}

/** JSON has no line break in it, so it is one `data` line. */
const frame = (id: number, type: string, data: Buffer | object) =>
  Buffer.concat([
    Buffer.from(`id: ${id}\nevent: ${type}\ndata: `),
    Buffer.isBuffer(data) ? data : Buffer.from(JSON.stringify(data)),
    Buffer.from('\n\n'),
  ]);

const ERASED = Buffer.from('event: erased\ndata: {"status":"erased"}\n\n');

const failed = ({ code, message }: Failure) => ({ status: 'failed', code, error: message });

function bulkFrame(event: Exclude<BulkEvent, { type: 'page' }>, state: BulkState): Buffer | undefined {
  if (event.type === 'started') return frame(event.seq, 'started', { status: 'scraping' });
  // An EventSource has an `error` event of its own.
  if (event.type === 'error') return frame(event.seq, 'pageError', event.error);
  // The job was reopened after this ending, and a reader who stopped here would miss the rest.
  if (event.seq < state.events) return undefined;
  const ending = event.type === 'failed' ? failed(event.failure) : { status: event.type };
  return frame(event.seq, event.type, { ...ending, counts: countsOf(state) });
}

async function* bulkFrames({ store }: ApiContext, state: BulkState, after: number): AsyncGenerator<Buffer> {
  let documents: AsyncGenerator<Buffer, void> | undefined;
  let nextIndex = 0;
  for (let from = after + 1; from <= state.events; from += EVENTS_PER_READ) {
    const events = await store.bulk.events(state.job, from, Math.min(EVENTS_PER_READ, state.events + 1 - from));
    if (!events.length) return yield ERASED;
    for (const event of events) {
      if (event.type === 'page') {
        // Pages are logged in the order of their documents, but for the rows that a retry replaces.
        if (!documents || event.index !== nextIndex) documents = store.eachDocument(state, event.index);
        nextIndex = event.index + 1;
        const { value } = await documents.next();
        yield value ? frame(event.seq, 'page', value) : ERASED;
      } else {
        const bytes = bulkFrame(event, state);
        if (bytes) yield bytes;
      }
    }
  }
}

function singleFrames(record: JobRecord): Buffer[] {
  const started = frame(1, 'started', { status: 'scraping' });
  if (record.status === 'pending') return [started];
  if (record.status === 'failed') return [started, frame(2, 'failed', failed(record.failure))];
  return [started, frame(2, 'page', record.resultJson), frame(3, 'completed', { status: 'completed' })];
}

export async function findEventLog(context: ApiContext, name: BulkName): Promise<EventLog | undefined> {
  const state = await findBulk(context, name);
  if (state) {
    const read = (after: number) => bulkFrames(context, state, after);
    return { last: state.events, hasEnded: state.status !== 'scraping', read };
  }
  const record = await context.store.records.read(name);
  if (!record) return undefined;
  const frames = singleFrames(record);
  return { last: frames.length, hasEnded: record.status !== 'pending', read: (after) => frames.slice(after) };
}

/** The body of an event stream, from after event number `after` until the job ends or `signal` aborts. */
export async function* streamEvents(
  context: ApiContext,
  name: BulkName,
  after: number,
  signal: AbortSignal,
): AsyncGenerator<Buffer | string> {
  // Headers are sent with the first bytes, and the next event may be far off.
  yield ': open\n\n';
  let sent = after;
  for await (const { isQuiet } of changesOf(context, name.id, signal)) {
    const log = await findEventLog(context, name);
    if (!log) return yield ERASED;
    if (isQuiet) yield ': keep-alive\n\n';
    for await (const bytes of log.read(sent)) {
      if (signal.aborted) return;
      yield bytes;
      if (bytes === ERASED) return;
    }
    sent = log.last;
    if (log.hasEnded) return;
  }
}
