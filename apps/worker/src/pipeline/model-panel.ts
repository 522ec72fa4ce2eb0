import { DEFAULT_MODEL_TIMEOUT_MS, defaultModelOf, MB, type Model, type ModelChoice, messageOf } from '@sheaf/contract';
import type { AnswerShelf, Panel } from '@sheaf/extract/model';
import type { Attempt, Services } from '../services.ts';

// The model is stopped this long before the deadline, so that the other formats still reach the caller.
export const ANSWER_RESERVE_MS = 300;

/** How long a call may take: its own timeout, or what is left before the deadline. */
export const timeFor = ({ timeoutMs = DEFAULT_MODEL_TIMEOUT_MS }: { timeoutMs?: number }, deadline: number): number =>
  Math.min(timeoutMs, Math.max(1, deadline - ANSWER_RESERVE_MS - Date.now()));

const withinDeadline = (model: Model, deadline: number): Model => ({
  ...model,
  complete: (request) => model.complete({ ...request, timeoutMs: timeFor(request, deadline) }),
});

/** A fault in the cache costs a model call, not the job. */
function shelfOf({ store, settings, log }: Services, tenant: string): AnswerShelf {
  const report = (error: unknown) => void log.warn({ cause: messageOf(error) }, 'could not use the answer cache');
  return {
    get: (key) => store.answers.get(tenant, key).catch(report),
    put: (key, answers) => store.answers.put(tenant, key, answers, settings.answerCacheMb * MB).catch(report),
  };
}

/** The models that a format chose, in order. Nothing if this worker has none of them. */
export function panelFor(
  services: Services,
  { model, fallbackModels = [] }: ModelChoice,
  storeInCache: boolean,
  attempt: Attempt,
): Panel | undefined {
  const { models, settings } = services;
  const names = new Set([model || defaultModelOf(settings), ...fallbackModels]);
  const [first, ...fallbacks] = [...names].flatMap((name) => {
    const found = name && models.get(name, attempt.signal);
    return found ? withinDeadline(found, attempt.deadline) : [];
  });
  const cache = storeInCache && settings.answerCacheMb > 0 ? shelfOf(services, attempt.tenant) : undefined;
  return first && { models: [first, ...fallbacks], cache };
}
