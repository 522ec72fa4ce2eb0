import { createHash } from 'node:crypto';
import { addUsage, type Model, type ModelUsage, NO_USAGE } from '@sheaf/contract';
import type { ModelError } from './ask.ts';
import type { Framing } from './framing.ts';
import type { Gathered } from './parts.ts';

/** One tenant's earlier answers. */
export interface AnswerShelf {
  get(key: string): Promise<string[] | undefined>;
  put(key: string, answers: string[]): Promise<void>;
}

export interface Panel {
  /** The chosen model, then its fallbacks. */
  models: [Model, ...Model[]];
  cache?: AnswerShelf;
}

export interface Judged<Value> {
  value?: Value;
  error?: ModelError;
}

export interface Inquiry<Value> {
  framing: Framing;
  markdown: string;
  /** Whatever else decides if an answer is right. */
  criteria?: unknown;
  gather(model: Model): Promise<Gathered>;
  judge(answers: string[]): Promise<Judged<Value>>;
}

function keyOf(model: Model, { framing, markdown, criteria }: Inquiry<unknown>): string {
  const question = JSON.stringify([model.id, { ...framing, timeoutMs: undefined }, criteria]);
  return createHash('sha256').update(question).update(markdown).digest('base64url');
}

async function consultOne<Value>(model: Model, inquiry: Inquiry<Value>, cache?: AnswerShelf): Promise<Judged<Value>> {
  const key = keyOf(model, inquiry);
  const earlier = await cache?.get(key);
  const recalled = earlier && (await inquiry.judge(earlier));
  if (recalled && !recalled.error) return recalled;
  const gathered = await inquiry.gather(model);
  if ('error' in gathered) return gathered;
  const judged = await inquiry.judge(gathered.answers);
  if (!judged.error) await cache?.put(key, gathered.answers);
  return judged;
}

/** Asks each model in turn until one gives a sound answer. `notes` tell of those that failed before the last. */
export async function consult<Value>(
  { models, cache }: Panel,
  inquiry: Inquiry<Value>,
): Promise<Judged<Value> & { usage: ModelUsage; notes: string[] }> {
  let usage = NO_USAGE;
  const metered = (model: Model): Model => ({
    ...model,
    async complete(request) {
      const reply = await model.complete(request);
      usage = addUsage(usage, reply.usage);
      return reply;
    },
  });

  const notes: string[] = [];
  let [model] = models;
  let judged = await consultOne(metered(model), inquiry, cache);
  for (const next of models.slice(1)) {
    // "The page lacks it" is an answer. To ask on until some model disagrees would select for invention.
    if (!judged.error || judged.error.code === 'NOT_ENOUGH_INFORMATION') break;
    notes.push(`The model ${model.name} failed, so ${next.name} was asked. ${judged.error.message}`);
    model = next;
    judged = await consultOne(metered(model), inquiry, cache);
  }
  return { ...judged, usage, notes };
}
