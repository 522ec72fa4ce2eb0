import { EventEmitter } from 'node:events';
import type { Redis } from 'ioredis';
import { isOutage } from './connection.ts';
import type { FinishedJob, JobName, JobRecords } from './job-records.ts';
import { keys } from './keys.ts';

/** Wakes the callers who wait for a job, on an event from Redis. */
export class FinishedJobs {
  readonly #waiters = new EventEmitter().setMaxListeners(0);
  readonly #records: JobRecords;

  constructor(records: JobRecords) {
    this.#records = records;
  }

  async listen(subscriber: Redis): Promise<void> {
    subscriber.on('message', (_channel, id) => this.#waiters.emit(id));
    await subscriber.subscribe(keys.finishedChannel);
    subscriber.on('ready', () => {
      // Events sent during an outage are gone, so once subscribed again every waiter looks for itself.
      const lookAgain = () => {
        for (const id of this.#waiters.eventNames()) this.#waiters.emit(id);
      };
      subscriber.subscribe(keys.finishedChannel).then(lookAgain, lookAgain);
    });
  }

  /**
   * Runs `start` once it is listening, then waits for the job. Gives undefined when `signal` aborts first.
   * `start` answers whether the job may have finished already.
   */
  wait(name: JobName, signal: AbortSignal, start: () => Promise<boolean>): Promise<FinishedJob | undefined> {
    let release = () => {};
    return new Promise<FinishedJob | undefined>((resolve, reject) => {
      const giveUp = () => resolve(undefined);
      const look = () =>
        this.#records.read(name).then(
          (record) => record && record.status !== 'pending' && resolve(record),
          (error) => isOutage(error) || reject(error),
        );
      this.#waiters.on(name.id, look);
      signal.addEventListener('abort', giveUp);
      release = () => {
        this.#waiters.off(name.id, look);
        signal.removeEventListener('abort', giveUp);
      };
      start().then((mayBeFinished) => mayBeFinished && look(), reject);
    }).finally(() => release());
  }
}
