import { type QueryDefinition, Turnstile } from '@sheaf/contract';
import type { Description, Query } from '../engine/engine.ts';
import type { Source, SourceReader } from '../source.ts';
import { type ProcessOptions, SqlProcess } from './child.ts';
import type { Task } from './messages.ts';

// One query uses several cores. The second process is there so that a slow query does not hold up all the others.
const MAX_PROCESSES = 2;

/** Runs SQL in child processes, which start on first need and end when idle. Answers are JSON. */
export class SqlPool {
  readonly #options: ProcessOptions;
  readonly #turnstile = new Turnstile(MAX_PROCESSES);
  /** Each process, with the job that it was last asked about. */
  readonly #processes = new Map<SqlProcess, string | undefined>();

  constructor(options: ProcessOptions) {
    this.#options = options;
  }

  query({ documents, failures, ...facts }: Source, query: Query, signal: AbortSignal): Promise<string> {
    return this.#run({ type: 'query', facts, query }, signal, { documents, failures });
  }

  describe({ documents, failures, ...facts }: Source, description: Description, signal: AbortSignal): Promise<string> {
    return this.#run({ type: 'describe', facts, description }, signal, { documents, failures });
  }

  check(definition: QueryDefinition, signal: AbortSignal): Promise<string> {
    return this.#run({ type: 'check', definition }, signal);
  }

  /** Drops the tables of a job that is gone. */
  forget(key: string): void {
    for (const process of this.#processes.keys()) if (!process.isBusy) process.send({ type: 'forget', key });
  }

  #pick(key: string | undefined): SqlProcess {
    for (const process of this.#processes.keys()) if (process.hasEnded) this.#processes.delete(process);
    const free = [...this.#processes.keys()].filter(({ isBusy }) => !isBusy);
    const picked = free.find((one) => this.#processes.get(one) === key) ?? free[0] ?? new SqlProcess(this.#options);
    this.#processes.set(picked, key ?? this.#processes.get(picked));
    return picked;
  }

  async #run(task: Task, signal: AbortSignal, reader?: SourceReader): Promise<string> {
    const leave = await this.#turnstile.enter(signal);
    if (signal.aborted) leave();
    signal.throwIfAborted();
    const running = this.#pick('facts' in task ? task.facts.key : undefined).run(task, reader, signal);
    // The caller hears of its deadline at once. The place stays taken until the process has stopped.
    return new Promise((resolve, reject) => {
      const giveUp = () => reject(signal.reason);
      signal.addEventListener('abort', giveUp);
      running.then(resolve, reject).finally(() => {
        signal.removeEventListener('abort', giveUp);
        leave();
      });
    });
  }

  async close(): Promise<void> {
    await Promise.all([...this.#processes.keys()].map((process) => process.end()));
  }
}
