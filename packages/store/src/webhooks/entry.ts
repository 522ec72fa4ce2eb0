import type { BulkName } from '@sheaf/contract';
import { partKey } from '../bulk/lua.ts';
import type { Redis } from '../connection.ts';
import { keys } from '../keys.ts';
import { partReader } from '../stored-json.ts';

/** Where the job itself keeps an event's data: a bulk job's document of this index, or a scrape's record. */
export type DataSource = number | 'record';

/** An event, and what has become of it. Times are epoch milliseconds. */
export interface LogEntry {
  /** Such as `crawl.page`. */
  type: string;
  /** What went wrong in the job, if the event reports a failure. */
  error?: string;
  code?: string;
  source?: DataSource;
  /** Of its data and error, for its id. */
  digest?: string;
  createdAt: number;
  status: 'pending' | 'delivered' | 'failed';
  attempts: number;
  /** Tries that have failed since it was queued or redelivered. */
  failures: number;
  lastAttemptAt?: number;
  lastStatusCode?: number;
  lastError?: string;
  nextAttemptAt?: number;
}

export const stored = partReader("a job's outbox");

/** Still compressed, as the outbox keeps it too. */
export const readSource = (redis: Redis, job: BulkName, source: DataSource): Promise<Buffer | null> =>
  source === 'record'
    ? redis.hgetBuffer(keys.record(job.tenant, job.id), 'result')
    : redis.hgetBuffer(partKey(job, 'results'), String(source));
