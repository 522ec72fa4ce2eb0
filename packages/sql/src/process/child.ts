import { type ChildProcess, fork } from 'node:child_process';
import { SheafError } from '@sheaf/contract';
import { outOfMemory } from '../engine/errors.ts';
import type { SourceReader } from '../source.ts';
import type { FromProcess, Outcome, Task, ToProcess } from './messages.ts';

export interface ProcessOptions {
  /** The built `main.ts`. */
  script: URL;
  memoryBytes: number;
  /** How long a process with nothing to do keeps its tables. */
  idleMs: number;
}

// DuckDB heeds an interrupt in milliseconds, and so keeps its tables, unless it is inside one long function.
const STOP_GRACE_MS = 1000;
// Enough for the reason why Node could not start.
const KEPT_ERROR_CHARACTERS = 2000;

/** One process that runs DuckDB, a task at a time. */
export class SqlProcess {
  isBusy = false;
  hasEnded = false;
  readonly #child: ChildProcess;
  readonly #options: ProcessOptions;
  /** Resolves, once the process has ended, to the error for a task that it had. */
  readonly #ended: Promise<Error>;
  #onEnd?: (error: Error) => void;
  #idle?: NodeJS.Timeout;

  constructor(options: ProcessOptions) {
    this.#options = options;
    this.#child = fork(options.script, [String(options.memoryBytes)], {
      env: {},
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    let said = '';
    this.#child.stderr?.on('data', (text) => {
      said = (said + text).slice(-KEPT_ERROR_CHARACTERS);
    });
    this.#ended = new Promise<Error>((resolve) => {
      this.#child.on('error', resolve).on('close', (code, signal) => {
        // It kills itself at its memory limit, as the system would. Node aborts when its heap is full.
        if (signal === 'SIGKILL' || said.includes('heap out of memory')) resolve(outOfMemory(options.memoryBytes));
        else resolve(new Error(`The SQL process ended with ${signal ?? code}. ${said}`));
      });
    }).then((error) => {
      this.hasEnded = true;
      clearTimeout(this.#idle);
      this.#onEnd?.(error);
      return error;
    });
  }

  /** A message to a process that has ended is lost, and its end is reported anyway. */
  send(message: ToProcess): void {
    this.#child.send(message, () => undefined);
  }

  /** Settles only when the process is free again, or gone. */
  async run(task: Task, reader: SourceReader | undefined, signal: AbortSignal): Promise<string> {
    this.isBusy = true;
    clearTimeout(this.#idle);
    const failed = new AbortController();
    const stopped = AbortSignal.any([signal, failed.signal]);
    let grace: NodeJS.Timeout | undefined;
    const stop = () => {
      this.send({ type: 'stop' });
      grace = setTimeout(() => this.end(), STOP_GRACE_MS);
    };
    stopped.addEventListener('abort', stop);
    try {
      const outcome = await this.#converse(task, reader, (error) => failed.abort(error));
      if (outcome.type === 'done') return outcome.json;
      throw outcome.type === 'refused' ? SheafError.from(outcome.failure) : new Error(outcome.message);
    } catch (error) {
      stopped.throwIfAborted();
      throw error;
    } finally {
      stopped.removeEventListener('abort', stop);
      clearTimeout(grace);
      this.#child.removeAllListeners('message');
      this.#onEnd = undefined;
      this.isBusy = false;
      if (!this.hasEnded) this.#idle = setTimeout(() => this.end(), this.#options.idleMs);
    }
  }

  #converse(task: Task, reader: SourceReader | undefined, fail: (error: unknown) => void): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      this.#onEnd = reject;
      this.#child.on('message', (message: FromProcess) => {
        if (message.type !== 'read') return resolve(message);
        const { read, part, from } = message;
        reader?.[part](from).then((items) => this.send({ type: 'batch', read, [part]: items }), fail);
      });
      this.send(task);
    });
  }

  async end(): Promise<void> {
    this.hasEnded = true;
    this.#child.kill('SIGKILL');
    await this.#ended;
  }
}
