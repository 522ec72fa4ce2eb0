import {
  type BulkJob,
  type Chunk,
  chunkRows,
  type Dataset,
  type Document,
  type EnrichPlan,
  LIMITS,
  pageRow,
  SheafError,
  tooManyRows,
} from '@sheaf/contract';
import { eachEntry, isDocument, recordsToEnrich } from '@sheaf/dataset';
import { cellNames } from '@sheaf/store';
import type { Services } from '../services.ts';

export type Values = Record<string, unknown>;
type Source = NonNullable<EnrichPlan['from']>;

// Rows in memory at once. Each may be a whole page.
const ROWS_AT_ONCE = 50;

async function chunksOf({ threads }: Services, document: Document, from: Source, signal: AbortSignal) {
  const { jobId: _id, unit: _unit, ...options } = from;
  const { markdown, chunks } = document;
  if (markdown === undefined || (chunks && !Object.keys(options).length)) return chunks;
  const json = await threads.run(
    'readSuppliedMarkdown',
    { markdown, formats: [{ type: 'chunks', ...options }] },
    signal,
  );
  const made: { chunks?: Chunk[] } = JSON.parse(json);
  return made.chunks;
}

async function* extractedRecords(dataset: Dataset): AsyncGenerator<Values> {
  const { columns, rowsOf } = await recordsToEnrich(dataset);
  for await (const [entry, index] of eachEntry(dataset))
    for (const row of rowsOf(entry, index)) yield Object.fromEntries(columns.map(({ name }, at) => [name, row[at]]));
}

async function* sourceRows(services: Services, tenant: string, from: Source, signal: AbortSignal) {
  const dataset = await services.store.datasets.open({ tenant, id: from.jobId });
  if (!dataset)
    throw new SheafError('JOB_NOT_FOUND', 'The job in from.jobId was erased, or expired, before it was read.');
  if (from.unit === 'records' && dataset.kind !== 'enrich') return yield* extractedRecords(dataset);
  for await (const [entry, page] of eachEntry(dataset)) {
    if (!isDocument(entry)) {
      if (entry.kept) yield entry.values;
    } else if (from.unit === 'pages') yield pageRow(entry);
    else {
      const chunks = await chunksOf(services, entry, from, signal);
      yield* chunkRows({ ...entry, chunks }).map((row, chunk): Values => ({ ...row, page, chunk }));
    }
  }
}

/** Copies the job's rows to where lanes read them, so it needs its source no more. Answers how many there are. */
export async function loadRows(services: Services, job: BulkJob, signal: AbortSignal): Promise<number> {
  const { cells } = services.store;
  const from = job.enrich?.from;
  const [supplied = []] = await cells.read<Values[]>(job, [cellNames.supplied]);
  const waiting: [string, Values][] = [];
  let total = 0;
  for await (const row of from ? sourceRows(services, job.tenant, from, signal) : supplied) {
    signal.throwIfAborted();
    if (total === LIMITS.enrichJobRows) throw tooManyRows();
    waiting.push([cellNames.input(total++), row]);
    if (waiting.length === ROWS_AT_ONCE) await cells.save(job, waiting.splice(0));
  }
  await cells.save(job, waiting);
  return total;
}
