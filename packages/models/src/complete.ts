import { setTimeout as sleep } from 'node:timers/promises';
import { DEFAULT_MODEL_TIMEOUT_MS, type Logger, type ModelReply, type ModelRequest } from '@sheaf/contract';
import { delayAfter, retryAfterMs } from './backoff.ts';
import { bodyOf, type Dialect, type DialectMemory, stepDown } from './dialect.ts';
import type { Endpoint } from './endpoint.ts';
import { failure, isOverflow, replyToAnswer, replyToFault } from './reply.ts';
import type { Throttle } from './throttle.ts';

const NO_TURN = failure(
  'MODEL_TIMEOUT',
  "The model's rate limit leaves no room for this call in time. Send fewer requests, or raise modelTimeout and timeout.",
);
const OVER_TPM = { ...failure('MODEL_UNAVAILABLE', "The call needs more tokens than the model's tpm."), overflow: {} };

interface Call {
  endpoint: Endpoint;
  id: string;
  model: string;
  throttle: Throttle;
  dialects: DialectMemory;
  signal: AbortSignal;
  log: Logger;
}

async function keepTrying(request: ModelRequest, call: Call, deadline: number): Promise<ModelReply> {
  const { endpoint, id, model, dialects, throttle, signal, log } = call;
  if (throttle.neverAdmits(request)) return OVER_TPM;
  let dialect = dialects.of(id);
  const lesson: Partial<Dialect> = {};
  for (let retries = 0; ; ) {
    const turn = await throttle.awaitTurn(request, deadline, signal);
    if (!turn) return NO_TURN;
    const body = bodyOf(model, request, dialect);
    const outcome = await endpoint.chat(body, signal);
    if ('answer' in outcome) {
      // Only success proves that the step down was the cure.
      dialects.learn(id, lesson);
      const reply = replyToAnswer(outcome.answer, endpoint.addressSetting);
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
    if (isOverflow(fault)) return replyToFault(fault, endpoint.addressSetting);

    const step = stepDown(body, fault);
    if (step) {
      log.info({ model, ...step.change }, 'model server lacks a feature; stepping down');
      dialect = { ...dialect, ...step.change };
      if (step.lasting) Object.assign(lesson, step.change);
      continue;
    }
    const delayMs = delayAfter(fault, retries++);
    log.warn({ model, status: fault.status, delayMs }, 'model call failed');
    if (delayMs === undefined || Date.now() + delayMs >= deadline) return replyToFault(fault, endpoint.addressSetting);
    await sleep(delayMs, undefined, { signal });
  }
}

/** One completion, with its retries and steps down, all inside one timeout. */
export async function complete(request: ModelRequest, call: Call): Promise<ModelReply> {
  const timeoutMs = request.timeoutMs ?? DEFAULT_MODEL_TIMEOUT_MS;
  const stop = new AbortController();
  const abort = () => stop.abort();
  call.signal.throwIfAborted();
  call.signal.addEventListener('abort', abort);
  const timer = setTimeout(abort, timeoutMs);
  try {
    return await keepTrying(request, { ...call, signal: stop.signal }, Date.now() + timeoutMs);
  } catch (error) {
    call.signal.throwIfAborted();
    if (!stop.signal.aborted) throw error;
    return failure('MODEL_TIMEOUT', `The model did not answer within ${timeoutMs} ms. Raise modelTimeout and timeout.`);
  } finally {
    clearTimeout(timer);
    call.signal.removeEventListener('abort', abort);
  }
}
