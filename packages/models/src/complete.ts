import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger, ModelReply, ModelRequest } from '@sheaf/contract';
import { delayAfter } from './backoff.ts';
import { bodyOf, type Dialect, type DialectMemory, stepDown } from './dialect.ts';
import type { Endpoint } from './endpoint.ts';
import { failure, replyToAnswer, replyToFault } from './reply.ts';

/** Local models can take a minute over a long page. */
const DEFAULT_TIMEOUT_MS = 120_000;

interface Call {
  endpoint: Endpoint;
  model: string;
  dialects: DialectMemory;
  signal: AbortSignal;
  log: Logger;
}

async function keepTrying(request: ModelRequest, call: Call, deadline: number): Promise<ModelReply> {
  const { endpoint, model, dialects, signal, log } = call;
  let dialect = dialects.of(model);
  const lesson: Partial<Dialect> = {};
  for (let retries = 0; ; ) {
    const body = bodyOf(model, request, dialect);
    const outcome = await endpoint.chat(body, signal);
    if ('answer' in outcome) {
      // Only success proves that the step down was the cure.
      dialects.learn(model, lesson);
      return replyToAnswer(outcome.answer);
    }
    signal.throwIfAborted();

    const step = stepDown(body, outcome.fault);
    if (step) {
      log.info({ model, ...step.change }, 'model server lacks a feature; stepping down');
      dialect = { ...dialect, ...step.change };
      if (step.lasting) Object.assign(lesson, step.change);
      continue;
    }
    const delayMs = delayAfter(outcome.fault, retries++);
    log.warn({ model, status: outcome.fault.status, delayMs }, 'model call failed');
    if (delayMs === undefined || Date.now() + delayMs >= deadline) return replyToFault(outcome.fault);
    await sleep(delayMs, undefined, { signal });
  }
}

/** One completion, with its retries and steps down, all inside one timeout. */
export async function complete(request: ModelRequest, call: Call): Promise<ModelReply> {
  const timeoutMs = request.timeoutMs ?? DEFAULT_TIMEOUT_MS;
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
    return failure('MODEL_TIMEOUT', `The model did not answer within ${timeoutMs} ms. Raise modelTimeout.`);
  } finally {
    clearTimeout(timer);
    call.signal.removeEventListener('abort', abort);
  }
}
