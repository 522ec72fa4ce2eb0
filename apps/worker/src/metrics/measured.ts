import type { ModelFailure, ModelUsage, Settings } from '@sheaf/contract';
import type { Models } from '@sheaf/models';
import type { Web } from '@sheaf/web';
import type { Threads } from '../threads/pool.ts';
import type { Instruments } from './instruments.ts';

// Each function here gives the same service, with its calls measured.

function timed<Result>({ stageSeconds }: Instruments, stage: string, work: () => Promise<Result>): Promise<Result> {
  const end = stageSeconds.startTimer({ stage });
  return work().finally(() => end());
}

export const measuredWeb = (web: Web, metrics: Instruments): Web => ({
  ...web,
  fetchPage: (request) => timed(metrics, 'fetch', () => web.fetchPage(request)),
  renderPage: (request) => timed(metrics, 'render', () => web.renderPage(request)),
  drivePage: (request, itinerary) => timed(metrics, 'actions', () => web.drivePage(request, itinerary)),
  post: (request) => timed(metrics, 'webhook', () => web.post(request)),
});

export const measuredThreads = (threads: Threads, metrics: Instruments): Threads => ({
  run: (name, input, signal) => timed(metrics, `thread:${name}`, () => threads.run(name, input, signal)),
});

type Reply = { ok: true; usage: ModelUsage } | ModelFailure;

export function measuredModels(models: Models, metrics: Instruments, settings: Settings): Models {
  // A caller may name any model at all.
  const named = new Set([settings.model, settings.embeddingModel, ...settings.modelAliases.keys()]);

  async function count<Given extends Reply>(name: string, stage: string, call: () => Promise<Given>): Promise<Given> {
    const model = named.has(name) ? name : 'other';
    const given = await timed(metrics, stage, call);
    const reply: Reply = given;
    const { inputTokens: input, cachedTokens: cached, outputTokens: output, cost } = reply.usage;
    metrics.modelCalls.inc({ model, outcome: reply.ok ? 'ok' : reply.code });
    for (const [type, tokens] of Object.entries({ input, cached, output }))
      if (tokens > 0) metrics.modelTokens.inc({ model, type }, tokens);
    if (cost > 0) metrics.modelCost.inc({ model }, cost);
    return given;
  }

  return {
    get(name, ...rest) {
      const model = models.get(name, ...rest);
      return model && { ...model, complete: (request) => count(name, 'model', () => model.complete(request)) };
    },
    embedder(name, ...rest) {
      const model = models.embedder(name, ...rest);
      return model && { ...model, embed: (request) => count(name, 'embed', () => model.embed(request)) };
    },
  };
}
