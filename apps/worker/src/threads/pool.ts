import { availableParallelism } from 'node:os';
import { type Logger, SheafError, systemCodeOf, Turnstile } from '@sheaf/contract';
import { Piscina } from 'piscina';
import type { TaskOutcome } from './entry.ts';
import type { TaskInput, TaskName, TaskOutput } from './tasks.ts';

// One main thread cannot feed more than this many. Bigger machines run more workers.
const MAX_BUSY_THREADS = 8;
// An ordinary page takes milliseconds. A task that takes this long gives up its place, so others do not wait for it.
const SLOW_TASK_MS = 500;
const THREADS_FOR_SLOW_TASKS = 6;
const IDLE_THREAD_MS = 30_000;
// Enough for the largest page that the limits allow.
const THREAD_HEAP_MB = 2048;

export interface Threads {
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, signal: AbortSignal): Promise<TaskOutput<Name>>;
}

/** Runs CPU work where a deadline can end it, and where it cannot stall the event loop. */
export class ThreadPool implements Threads {
  /** The same threads, for work that gives way to callers who are waiting. */
  readonly inBackground: Threads = { run: (name, input, signal) => this.run(name, input, signal, true) };
  readonly #pool: Piscina;
  readonly #turnstile: Turnstile;

  constructor(log: Logger) {
    const busyThreads = Math.min(availableParallelism(), MAX_BUSY_THREADS);
    this.#turnstile = new Turnstile(busyThreads);
    this.#pool = new Piscina({
      // The build puts `entry.ts` there.
      filename: new URL('./thread.js', import.meta.url).href,
      minThreads: 1,
      maxThreads: busyThreads + THREADS_FOR_SLOW_TASKS,
      idleTimeout: IDLE_THREAD_MS,
      resourceLimits: { maxOldGenerationSizeMb: THREAD_HEAP_MB },
      env: {},
      recordTiming: false,
    });
    this.#pool.on('error', (error) => log.error({ err: error }, 'a thread failed'));
  }

  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    signal: AbortSignal,
    canWait = false,
  ): Promise<TaskOutput<Name>> {
    const leave = await this.#turnstile.enter(signal, canWait);
    const timer = setTimeout(leave, SLOW_TASK_MS);
    try {
      const outcome: TaskOutcome<Name> = await this.#pool.run({ name, input }, { signal });
      if ('failure' in outcome) throw SheafError.from(outcome.failure);
      return outcome.output;
    } catch (error) {
      if (systemCodeOf(error) !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      const message = `Reading this took more than ${THREAD_HEAP_MB} MB of memory. Ask for fewer formats or selectors.`;
      throw new SheafError('SCRAPE_PAGE_TOO_COMPLEX', message);
    } finally {
      clearTimeout(timer);
      leave();
    }
  }

  close(): Promise<void> {
    return this.#pool.destroy();
  }
}
