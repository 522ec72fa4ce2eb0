import { Turnstile } from '@sheaf/contract';
import { RetryLater } from '../jobs/retry.ts';
import type { Run } from './run.ts';

/** By job, for as long as this worker has one of its rows in hand. */
const shared = new Map<string, { turnstile: Turnstile; rows: number }>();

/** With an ending of its own, so that a task which is given back does not cut off calls that are being paid for. */
async function apart(run: Run, work: (own: Run) => Promise<boolean>): Promise<boolean> {
  const ending = new AbortController();
  const end = () => ending.abort(run.ending.signal.reason);
  run.ending.signal.throwIfAborted();
  run.ending.signal.addEventListener('abort', end);
  return work({ ...run, ending }).finally(() => run.ending.signal.removeEventListener('abort', end));
}

/**
 * Works on one row's tasks, several at once. The rows that a worker has in hand share `maxConcurrency` places. Once a
 * task answers false or throws, no more begin, and those that have begun are awaited.
 */
export async function sideBySide<Task>(run: Run, tasks: Task[], work: (task: Task, own: Run) => Promise<boolean>) {
  const places = shared.get(run.job.id) ?? { turnstile: new Turnstile(run.maxConcurrency), rows: 0 };
  shared.set(run.job.id, places);
  places.rows++;
  const begun: Promise<void>[] = [];
  const faults: unknown[] = [];
  let goesOn = true;
  try {
    for (const task of tasks) {
      const leave = await places.turnstile.enter(run.ending.signal);
      if (!goesOn || faults.length) {
        leave();
        break;
      }
      const outcome = apart(run, (own) => work(task, own)).then(
        (isWell) => {
          goesOn &&= isWell;
        },
        (error: unknown) => void faults.push(error),
      );
      begun.push(outcome.finally(leave));
    }
  } finally {
    await Promise.all(begun);
    if (!--places.rows) shared.delete(run.job.id);
  }
  const putOff = faults.find((fault) => fault instanceof RetryLater);
  if (putOff) run.ending.abort(putOff);
  if (faults.length) throw faults[0];
}
