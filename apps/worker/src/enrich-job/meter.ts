import { setTimeout as sleep } from 'node:timers/promises';
import { type BulkJob, type Failure, type ModelFailure, type ModelUsage, NO_USAGE } from '@sheaf/contract';
import type { Models, WaitForTurn } from '@sheaf/models';
import { RetryLater } from '../jobs/retry.ts';
import type { Services } from '../services.ts';

// A longer wait for the rate limit is spent in the frontier, where it holds no lane.
const LONGEST_WAIT_IN_HAND_MS = 1000;

// Stands for the tenant's budget, where the others name a part of the job's own.
const KEY_BUDGET = 'key';

export const overBudget = (part: string): Failure => ({
  code: 'BUDGET_EXCEEDED',
  message:
    part === KEY_BUDGET
      ? 'The key has spent its model budget for today. Retry the job after 00:00 UTC; nothing is paid for twice.'
      : `The job reached budget.${part}. Retry it with a larger budget; nothing is paid for twice.`,
});

/** The model calls of one piece of work that is saved as a whole: each is asked of the budget, and counted. */
export class Meter {
  /** Set once the budget has refused a call. */
  refusal: Failure | undefined;
  readonly #services: Services;
  readonly #job: BulkJob;
  readonly #step: number;
  readonly #ending: AbortController;
  #begun = 0;

  /** `ending` is aborted to give the work back. */
  constructor(services: Services, job: BulkJob, step: number, ending: AbortController) {
    this.#services = services;
    this.#job = job;
    this.#step = step;
    this.#ending = ending;
  }

  readonly models: Models = {
    get: (name, signal) => {
      const { models } = this.#services;
      const model = models.get(name, signal);
      if (!model) return undefined;
      return {
        ...model,
        complete: (request) => this.#pay((wait) => (models.get(name, signal, wait) ?? model).complete(request)),
      };
    },
    embedder: (name, signal) => {
      const { models } = this.#services;
      const model = models.embedder(name, signal);
      if (!model) return undefined;
      return {
        ...model,
        embed: (request) => this.#pay((wait) => (models.embedder(name, signal, wait) ?? model).embed(request)),
      };
    },
  };

  #giveBack(waitMs: number): never {
    this.#ending.abort(new RetryLater(Date.now() + waitMs, 'the model cannot be asked now'));
    throw this.#ending.signal.reason;
  }

  #refuse(part: string): ModelFailure {
    this.refusal = overBudget(part);
    return { ok: false, code: 'MODEL_UNAVAILABLE', message: this.refusal.message, usage: NO_USAGE };
  }

  async #pay<Reply extends { usage: ModelUsage }>(send: (wait: WaitForTurn) => Promise<Reply>) {
    const { store } = this.#services;
    this.#begun++;
    const leave = await store.budgets.reserve(this.#job);
    if (leave === 'ended') this.#giveBack(0);
    if (leave !== 'granted') return this.#refuse(leave);

    let waited = 0;
    const wait: WaitForTurn = async (ms, wasSent) => {
      waited += ms;
      // Work that has made a call stays in hand, or that call would be made again.
      if (waited > LONGEST_WAIT_IN_HAND_MS && this.#begun === 1 && !wasSent) this.#giveBack(ms);
      await sleep(ms, undefined, { signal: this.#ending.signal });
      if ((await store.bulk.state(this.#job))?.status !== 'scraping') this.#giveBack(0);
    };
    let usage = NO_USAGE;
    try {
      const reply = await send(wait);
      usage = reply.usage;
      if (!('isUnpaid' in reply)) return reply;
      await store.budgets.markSpent(this.#job, KEY_BUDGET);
      return this.#refuse(KEY_BUDGET);
    } finally {
      await store.budgets.spend(this.#job, this.#step, usage);
    }
  }
}
