import { LIMITS, MB, mergeJsonObjects, type QueryJob, type Settings } from '@sheaf/contract';
import { SqlPool } from '@sheaf/sql';
import { jobNotFound } from '@sheaf/store';
import type { Attempt, Services } from '../services.ts';
import { keyOf, sourceOf } from './source.ts';

// Longer than a person thinks between two queries.
const IDLE_MS = 5 * 60_000;

export const createSqlPool = ({ queryMb }: Settings): SqlPool =>
  new SqlPool({
    // The build puts the SQL room's process there.
    script: new URL('./sql.js', import.meta.url),
    memoryBytes: queryMb * MB,
    idleMs: IDLE_MS,
  });

export async function runQueryJob({ store, sql }: Services, { tenant, task }: QueryJob, attempt: Attempt) {
  attempt.stage = 'loading the tables and running the query';
  if (task.type === 'check') return sql.check(task.definition, attempt.signal);
  const name = { tenant, id: task.jobId };
  const dataset = await store.datasets.open(name);
  if (!dataset) {
    sql.forget(keyOf(name));
    throw jobNotFound();
  }
  const source = sourceOf(store, name, dataset);
  const json = await (task.type === 'describe'
    ? sql.describe(source, task, attempt.signal)
    : sql.query(source, { ...task, bounds: { rows: task.limit, bytes: LIMITS.sqlAnswerBytes } }, attempt.signal));
  return mergeJsonObjects(JSON.stringify({ status: dataset.status }), json);
}
