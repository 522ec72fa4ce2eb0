import type { ApiStore } from '@sheaf/store';

type Load = Awaited<ReturnType<ApiStore['load']>>;

// A second's worth of jobs is all that can slip past a mark, and the sample costs Redis next to nothing.
const SAMPLE_MS = 1000;

/** Slow receivers of webhooks hold up no job, so their queue is left out. */
export const jobQueues = (queues: Load['queues']): Load['queues'] => queues.filter(({ queue }) => queue !== 'webhooks');

/** Keeps a recent look at the queues and Redis's memory, so that no request has to take one. */
export class LoadSampler {
  /** Undefined while Redis does not answer. */
  latest: Load | undefined;
  readonly #store: ApiStore;
  #timer: NodeJS.Timeout | undefined;
  #isStopped = false;

  constructor(store: ApiStore) {
    this.#store = store;
  }

  /** Resolves once there is a first sample. */
  async start(): Promise<void> {
    this.latest = await this.#store.load().catch(() => undefined);
    if (!this.#isStopped) this.#timer = setTimeout(() => this.start(), SAMPLE_MS).unref();
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }
}
