import { type Settings, SheafError } from '@sheaf/contract';
import type { ApiStore } from '@sheaf/store';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { jobQueues, type LoadSampler } from './sampler.ts';

/** The POSTs that only read, or tend what exists already. Any other brings new work. */
const NOT_NEW_WORK = new Set(['queryJob', 'searchJob', 'takeStep', 'redeliver', 'rotateWebhookSecret']);

/** MCP has no operation id. Its tools come through here by the routes that they call. */
function bringsWork({ method, routeOptions }: FastifyRequest): boolean {
  const operation = method === 'POST' ? routeOptions.schema?.operationId : undefined;
  return operation !== undefined && !NOT_NEW_WORK.has(operation);
}

// The messages give no figures, which would tell one tenant of the others' work.
const REFUSALS = {
  draining: 'Sheaf is stopping. Try again.',
  queue: 'Sheaf takes no new jobs while its queue is past SHEAF_QUEUE_MARK. Try again shortly, or add workers.',
  memory:
    "Sheaf takes no new jobs while Redis's memory is past SHEAF_MEMORY_MARK. Try again later, erase finished jobs, or give Redis more.",
};

// One tenant's flood must not shut the others out, so each may always have this share of the queue's mark.
const TENANTS_SHARE = 1 / 10;

type RefusalReason = keyof typeof REFUSALS;

/** Decides whether new work is let in, and knows when the callers who were let in have had their answers. */
export class Intake {
  readonly refused: Record<RefusalReason, number> = { draining: 0, queue: 0, memory: 0 };
  readonly #settings: Settings;
  readonly #sampler: LoadSampler;
  readonly #store: ApiStore;
  #unanswered = 0;
  #onDrained: (() => void) | undefined;

  constructor(settings: Settings, sampler: LoadSampler, store: ApiStore) {
    this.#store = store;
    this.#settings = settings;
    this.#sampler = sampler;
  }

  get isDraining(): boolean {
    return this.#onDrained !== undefined;
  }

  /** Refuses before the body is read, so that an overloaded service spends nothing on it. */
  guard(app: FastifyInstance): void {
    app.addHook('onRequest', async (request, reply) => {
      if (!bringsWork(request)) return;
      const reason = this.#reasonToRefuse();
      if (reason && !(reason === 'queue' && (await this.#isWithinShare(request.tenant)))) {
        this.refused[reason]++;
        throw new SheafError('SERVICE_UNAVAILABLE', REFUSALS[reason]);
      }
      // A caller who hung up during an earlier hook would never be counted out.
      if (reply.raw.destroyed) return;
      this.#unanswered++;
      reply.raw.once('close', () => {
        if (--this.#unanswered === 0) this.#onDrained?.();
      });
    });
  }

  /** Lets no more in. Resolves when all have been answered, or at `leaving`. */
  drain(leaving: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      this.#onDrained = resolve;
      leaving.addEventListener('abort', () => resolve());
      if (this.#unanswered === 0) resolve();
    });
  }

  async #isWithinShare(tenant: string): Promise<boolean> {
    const { keyRing, backlogOf } = this.#store;
    return keyRing.hasSeveralTenants && (await backlogOf(tenant)) < this.#settings.queueMark * TENANTS_SHARE;
  }

  #reasonToRefuse(): RefusalReason | undefined {
    if (this.isDraining) return 'draining';
    const { queues = [], memory } = this.#sampler.latest ?? {};
    const { queueMark, memoryMark } = this.#settings;
    if (memory && memory.usedBytes * 100 >= memory.limitBytes * memoryMark) return 'memory';
    const waiting = jobQueues(queues).reduce((sum, queue) => sum + queue.waiting, 0);
    return waiting >= queueMark ? 'queue' : undefined;
  }
}
