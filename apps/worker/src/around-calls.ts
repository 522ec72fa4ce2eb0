import type { ModelFailure, ModelUsage } from '@sheaf/contract';
import type { Models } from '@sheaf/models';

export type AnyReply = { ok: true; usage: ModelUsage } | ModelFailure;

type Around = <Reply extends AnyReply>(
  send: () => Promise<Reply>,
  call: { name: string; stage: 'model' | 'embed' },
) => Promise<Reply | ModelFailure>;

/** The same models and embedders, with each of their calls made through `around`. */
export const aroundCalls = (models: Models, around: Around): Models => ({
  get(name, ...rest) {
    const model = models.get(name, ...rest);
    return (
      model && { ...model, complete: (request) => around(() => model.complete(request), { name, stage: 'model' }) }
    );
  },
  embedder(name, ...rest) {
    const model = models.embedder(name, ...rest);
    return model && { ...model, embed: (request) => around(() => model.embed(request), { name, stage: 'embed' }) };
  },
});
