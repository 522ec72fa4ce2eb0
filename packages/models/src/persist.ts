import { setTimeout as sleep } from 'node:timers/promises';
import { DEFAULT_MODEL_TIMEOUT_MS, type Logger, type ModelFailure, type ModelUsage } from '@sheaf/contract';
import { delayAfter, retryAfterMs } from './backoff.ts';
import { Countdown } from './countdown.ts';
import type { Endpoint, Fault, Outcome } from './endpoint.ts';
import { failure, isOverflow } from './reply.ts';
import type { Throttle } from './throttle.ts';

const NO_TURN = failure(
  'MODEL_TIMEOUT',
  "The model's rate limit leaves no room for this call in time. Send fewer requests, or raise modelTimeout and timeout.",
);
const OVER_TPM = { ...failure('MODEL_UNAVAILABLE', "The call needs more tokens than the model's tpm."), overflow: {} };

/**
 * Does a call's waiting for the rate limit, which then does not count against its timeout. It may throw to give the call
 * up. `wasSent` says that the server has had the call before.
 */
export type WaitForTurn = (milliseconds: number, wasSent: boolean) => Promise<void>;

export interface Call {
  endpoint: Endpoint;
  model: string;
  throttle: Throttle;
  signal: AbortSignal;
  log: Logger;
  waitForTurn?: WaitForTurn;
}

/** What differs between the kinds of call. */
export interface Exchange<Reply> {
  /** Held against the rate limit until the true count is known. */
  tokens: number;
  timeoutMs: number | undefined;
  send(signal: AbortSignal): Promise<Outcome>;
  replyToAnswer(answer: unknown): Reply;
  replyToFault(fault: Fault): Reply;
  /** Changes what will be sent, if that may cure the fault, and says whether it did. */
  adapt?(fault: Fault): boolean;
}

async function keepTrying<Reply extends { usage: ModelUsage }>(
  exchange: Exchange<Reply>,
  { model, throttle, signal, log, waitForTurn }: Call,
  countdown: Countdown,
): Promise<Reply | ModelFailure> {
  if (throttle.neverAdmits(exchange.tokens)) return OVER_TPM;
  let wasSent = false;
  const wait = async (ms: number) => {
    if (waitForTurn) await countdown.standStill(() => waitForTurn(ms, wasSent));
    else if (Date.now() + ms >= countdown.deadline) return false;
    else await sleep(ms, undefined, { signal });
    return true;
  };
  for (let retries = 0; ; ) {
    const turn = await throttle.awaitTurn(exchange.tokens, wait, signal);
    if (!turn) return NO_TURN;
    wasSent = true;
    const outcome = await exchange.send(signal);
    if ('answer' in outcome) {
      const reply = exchange.replyToAnswer(outcome.answer);
      // With no count from the server, the estimate stands.
      if (reply.usage.inputTokens) await turn.settle(reply.usage.inputTokens + reply.usage.outputTokens);
      return reply;
    }
    signal.throwIfAborted();

    const { fault } = outcome;
    const pauseMs = fault.status === 429 ? retryAfterMs(fault.headers) : 0;
    if (pauseMs > 0) await throttle.pause(pauseMs, signal);
    // A refused call uses no tokens. One that got no answer may have.
    if (fault.status !== undefined) await turn.settle(0);
    if (isOverflow(fault)) return exchange.replyToFault(fault);
    if (exchange.adapt?.(fault)) continue;

    const delayMs = delayAfter(fault, retries++);
    log.warn({ model, status: fault.status, delayMs }, 'model call failed');
    if (delayMs === undefined || Date.now() + delayMs >= countdown.deadline) return exchange.replyToFault(fault);
    await sleep(delayMs, undefined, { signal });
  }
}

/** One call, with its turn at the rate limit and its retries, all inside one timeout. */
export async function persist<Reply extends { usage: ModelUsage }>(
  exchange: Exchange<Reply>,
  call: Call,
): Promise<Reply | ModelFailure> {
  const { timeoutMs = DEFAULT_MODEL_TIMEOUT_MS } = exchange;
  const stop = new AbortController();
  const abort = () => stop.abort();
  call.signal.throwIfAborted();
  call.signal.addEventListener('abort', abort);
  const countdown = new Countdown(timeoutMs, abort);
  try {
    return await keepTrying(exchange, { ...call, signal: stop.signal }, countdown);
  } catch (error) {
    call.signal.throwIfAborted();
    if (!stop.signal.aborted) throw error;
    return failure('MODEL_TIMEOUT', `The model did not answer within ${timeoutMs} ms. Raise modelTimeout and timeout.`);
  } finally {
    countdown.cancel();
    call.signal.removeEventListener('abort', abort);
  }
}
