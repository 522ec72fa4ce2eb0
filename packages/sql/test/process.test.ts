import { fork } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { eventually } from '../../../test/support/eventually.ts';
import { descendantsOf } from '../../../test/support/processes.ts';
import { SqlPool } from '../src/index.ts';
import { bounds, jobOf, never, page } from './support.ts';

const script = new URL('./sql.js', pathToFileURL(process.env.TEST_SHEAF_BIN ?? 'dist/sheaf.js'));
const memoryBytes = 2 ** 26;
const children = () => descendantsOf(process.pid).filter(({ command }) => command.includes('sql.js'));

function poolOf(idleMs) {
  const pool = new SqlPool({ script, memoryBytes, idleMs });
  onTestFinished(() => pool.close());
  const rows = async (job, sql, signal = never) => JSON.parse(await pool.query(job, { sql, bounds }, signal)).rows;
  return rows;
}

it('ends when it is idle, and starts again', async () => {
  const rows = poolOf(50);
  const job = jobOf([page('/')]);
  expect(await rows(job, 'SELECT page FROM pages')).toEqual([{ page: 0 }]);
  await eventually(() => expect(children()).toEqual([]));
  expect(await rows(job, 'SELECT page FROM pages')).toEqual([{ page: 0 }]);
});

it('ends with its parent', async () => {
  const child = fork(script, [String(memoryBytes)], { execArgv: [] });
  child.disconnect();
  expect(await once(child, 'exit')).toEqual([null, 'SIGKILL']);
});

it('answers beside a slow query, and passes on a fault of the source', async () => {
  const rows = poolOf(60_000);
  const deadline = new AbortController();
  const slow = rows(jobOf([]), 'SELECT sleep_ms(600000)', deadline.signal).catch(({ message }) => message);
  const erased = jobOf([page('/')], { documents: () => Promise.reject(new Error('erased')) });
  await expect(rows(erased, 'FROM pages')).rejects.toThrow('erased');
  deadline.abort(new Error('late'));
  expect(await slow).toBe('late');
  const answers = await Promise.all([1, 2, 3].map((n) => rows(jobOf([]), `SELECT ${n} AS n`)));
  expect(answers.flat()).toEqual([{ n: 1 }, { n: 2 }, { n: 3 }]);
});
