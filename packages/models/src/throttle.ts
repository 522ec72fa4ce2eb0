import { randomUUID } from 'node:crypto';
import {
  estimateTokens,
  type Logger,
  type ModelRequest,
  messageOf,
  type RateLimiter,
  type RateLimits,
} from '@sheaf/contract';

/** Held for a reply of unknown length until its true count is known. Few extractions are longer. */
const REPLY_ESTIMATE_TOKENS = 1000;
/** But no more than this share of a small limit, most of which could otherwise never be used. */
const REPLY_ESTIMATE_SHARE = 0.05;
/** One wrong header should not stop a model for hours. A server that means it will say so again. */
const LONGEST_PAUSE_MS = 300_000;

export interface Turn {
  settle(tokens: number): Promise<void>;
}

/** Redis may be away, and then its client waits for as long as that takes. */
function unlessAborted<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** Keeps the calls to one model within its limits. */
export class Throttle {
  readonly #limiter: RateLimiter;
  readonly #scope: string;
  readonly #limits: RateLimits;
  readonly #log: Logger;

  constructor(limiter: RateLimiter, scope: string, limits: RateLimits, log: Logger) {
    this.#limiter = limiter;
    this.#scope = scope;
    this.#limits = limits;
    this.#log = log;
  }

  tokensFor(request: ModelRequest): number {
    const share = Math.ceil((this.#limits.tpm ?? Infinity) * REPLY_ESTIMATE_SHARE);
    return estimateTokens(request) + (request.maxOutputTokens ?? Math.min(REPLY_ESTIMATE_TOKENS, share));
  }

  /** Whether the request is more than a whole minute's tokens. */
  neverAdmits(tokens: number): boolean {
    return tokens > (this.#limits.tpm ?? Infinity);
  }

  /** Waits for leave to call. Gives nothing once `wait` declines. */
  async awaitTurn(
    tokens: number,
    wait: (ms: number) => Promise<boolean>,
    signal: AbortSignal,
  ): Promise<Turn | undefined> {
    const callId = randomUUID();
    for (;;) {
      const waitMs = await unlessAborted(this.#limiter.take(this.#scope, callId, tokens, this.#limits), signal);
      if (waitMs <= 0)
        return { settle: (used) => this.#record(this.#limiter.settle(this.#scope, callId, used), signal) };
      if (!(await wait(waitMs))) return undefined;
    }
  }

  /** Stops every worker's calls. */
  pause(milliseconds: number, signal: AbortSignal): Promise<void> {
    return this.#record(this.#limiter.pause(this.#scope, Math.min(milliseconds, LONGEST_PAUSE_MS)), signal);
  }

  /** A reply that has been paid for is not lost to a fault in the bookkeeping. */
  #record(work: Promise<void>, signal: AbortSignal): Promise<void> {
    return unlessAborted(work, signal).catch((error) =>
      this.#log.warn({ cause: messageOf(error) }, 'could not record a model call'),
    );
  }
}
