import type { BulkJob, BulkStatus } from './bulk.ts';
import type { Column } from './schemas/enrich.ts';

/** The results of a job of any kind, as they stood when it was opened. */
export interface Dataset {
  kind: BulkJob['kind'] | 'scrape' | 'parse';
  status: BulkStatus;
  /** Documents, or the rows of an enrich job. */
  count: number;
  /** Changes whenever the contents do. */
  stamp: string;
  /** What the job's schema or plan declares. Its records may hold more. */
  recordColumns: Column[];
  /** The JSON of each document or enriched row. Throws if the job is erased before the last. */
  each(from?: number, count?: number): AsyncIterable<Buffer>;
}
