import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { Redis as Subscriber } from 'ioredis';
import { decompress } from './compression.ts';
import { isOutage } from './connection.ts';
import type { FinishedJob, JobName, JobRecord, JobRecords } from './job-records.ts';
import { keys } from './keys.ts';

const SPACE = 0x20;

/** Wakes the callers who wait for a job, on an event from Redis. */
export class FinishedJobs {
  /** Put in a job's `replyTo`, it has the result pushed to this process. */
  readonly address = randomUUID();
  readonly #waiters = new EventEmitter().setMaxListeners(0);
  readonly #records: JobRecords;

  constructor(records: JobRecords) {
    this.#records = records;
  }

  async listen(subscriber: Subscriber): Promise<void> {
    // A message is a job's id, and may go on with a space and the result.
    subscriber.on('messageBuffer', (_channel, message) => {
      const idEnd = message.indexOf(SPACE);
      if (idEnd < 0) this.#waiters.emit(message.toString());
      else this.#waiters.emit(message.toString('latin1', 0, idEnd), message.subarray(idEnd + 1));
    });
    const subscribe = () => subscriber.subscribe(keys.finishedChannel, keys.replyChannel(this.address));
    await subscribe();
    // Events sent during an outage are gone, so once subscribed again every waiter looks for itself.
    const lookAgain = () => {
      for (const id of this.#waiters.eventNames()) this.#waiters.emit(id);
    };
    subscriber.on('ready', () => subscribe().then(lookAgain, lookAgain));
  }

  /** Calls `listener` whenever the job may have changed, until the returned function is called. */
  onChange(id: string, listener: () => void): () => void {
    this.#waiters.on(id, listener);
    return () => this.#waiters.off(id, listener);
  }

  async #find(name: JobName, pushed: Buffer | undefined): Promise<JobRecord | undefined> {
    return pushed ? { status: 'completed', resultJson: await decompress(pushed) } : this.#records.read(name);
  }

  /**
   * Runs `start` once it is listening, then waits for the job. Gives undefined when `signal` aborts first.
   * `start` answers whether the job may have finished already.
   */
  wait(name: JobName, signal: AbortSignal, start: () => Promise<boolean>): Promise<FinishedJob | undefined> {
    let release = () => {};
    return new Promise<FinishedJob | undefined>((resolve, reject) => {
      const giveUp = () => resolve(undefined);
      const look = (pushed?: Buffer) => {
        if (pushed) this.#waiters.off(name.id, look);
        this.#find(name, pushed).then(
          (record) => record && record.status !== 'pending' && resolve(record),
          (error) => isOutage(error) || reject(error),
        );
      };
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
