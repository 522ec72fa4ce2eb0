import type { Settings } from '@sheaf/contract';
import type { Models } from '@sheaf/models';
import type { Web } from '@sheaf/web';
import { type AnyReply, aroundCalls } from '../around-calls.ts';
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

export function measuredModels(models: Models, metrics: Instruments, settings: Settings): Models {
  // A caller may name any model at all.
  const named = new Set([settings.model, settings.embeddingModel, ...settings.modelAliases.keys()]);

  return aroundCalls(models, async (send, { name, stage }) => {
    const model = named.has(name) ? name : 'other';
    const given = await timed(metrics, stage, send);
    const reply: AnyReply = given;
    const { inputTokens: input, cachedTokens: cached, outputTokens: output, cost } = reply.usage;
    metrics.modelCalls.inc({ model, outcome: reply.ok ? 'ok' : reply.code });
    for (const [type, tokens] of Object.entries({ input, cached, output }))
      if (tokens > 0) metrics.modelTokens.inc({ model, type }, tokens);
    if (cost > 0) metrics.modelCost.inc({ model }, cost);
    return given;
  });
}
