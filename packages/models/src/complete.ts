import type { ModelReply, ModelRequest } from '@sheaf/contract';
import { bodyOf, type Dialect, type DialectMemory, stepDown } from './dialect.ts';
import { type Call, type Exchange, persist } from './persist.ts';
import { replyToAnswer, replyToFault } from './reply.ts';

/** One completion, stepping down to what the server has. */
export function complete(request: ModelRequest, call: Call, dialects: DialectMemory, id: string): Promise<ModelReply> {
  const { endpoint, model, throttle, log } = call;
  let dialect = dialects.of(id);
  const lesson: Partial<Dialect> = {};
  const exchange: Exchange<ModelReply> = {
    tokens: throttle.tokensFor(request),
    timeoutMs: request.timeoutMs,
    send: (signal) => endpoint.chat(bodyOf(model, request, dialect), signal),
    replyToAnswer(answer) {
      // Only success proves that the step down was the cure.
      dialects.learn(id, lesson);
      return replyToAnswer(answer, endpoint.addressSetting);
    },
    replyToFault: (fault) => replyToFault(fault, endpoint.addressSetting),
    adapt(fault) {
      const step = stepDown(bodyOf(model, request, dialect), fault);
      if (!step) return false;
      log.info({ model, ...step.change }, 'model server lacks a feature; stepping down');
      dialect = { ...dialect, ...step.change };
      if (step.lasting) Object.assign(lesson, step.change);
      return true;
    },
  };
  return persist(exchange, call);
}
