import { SqlEngine } from '../src/engine/engine.ts';

export const never = new AbortController().signal;
export const bounds = { rows: 1000, bytes: 2 ** 20 };

export const page = (path, fields = {}) => ({
  metadata: { url: `http://site.test${path}`, statusCode: 200, fetchedAt: '2025-01-31T09:30:00.000Z' },
  ...fields,
});

let made = 0;

/** A job whose results come two at a time. `reads` lists where each read began. */
export function jobOf(entries, facts = {}) {
  const reads = [];
  return {
    key: `job ${made++}`,
    kind: 'batch',
    status: 'completed',
    count: entries.length,
    stamp: 'first',
    recordColumns: [],
    reads,
    async documents(from) {
      reads.push(from);
      return entries.slice(from, from + 2).map((entry) => Buffer.from(JSON.stringify(entry)));
    },
    failures: async () => [],
    ...facts,
  };
}

export function engineOf(megabytes = 256) {
  const engine = new SqlEngine(megabytes * 2 ** 20);
  const answer = async (job, sql, more = {}) => JSON.parse(await engine.query(job, { sql, bounds, ...more }, never));
  const rows = async (job, sql, more = {}) => (await answer(job, sql, more)).rows;
  const refusal = (job, sql, more = {}) =>
    answer(job, sql, more).then(
      () => 'answered',
      ({ code, message }) => `${code} ${message}`,
    );
  return { engine, answer, rows, refusal };
}
