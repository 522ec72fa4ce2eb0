import { randomUUID } from 'node:crypto';
import {
  CrawlPreviewAnswer,
  CrawlPreviewBody,
  type CrawlSuggestion,
  DEFAULT_MODEL_TIMEOUT_MS,
  modelNotConfigured,
  modelSetUpOf,
  parsePageUrl,
} from '@sheaf/contract';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { resultOfJob } from '../jobs/answer.ts';
import { describeIn } from './describe.ts';

/** Has a worker's model turn a prompt into crawl options. What is given back has been validated. */
export async function optionsFromPrompt(
  context: ApiContext,
  request: FastifyRequest,
  { url, prompt }: { url: string; prompt: string },
): Promise<CrawlSuggestion> {
  const setUps = [modelSetUpOf(context.settings), ...(await context.store.liveWorkers())];
  if (!setUps.some(({ hasDefaultModel }) => hasDefaultModel)) throw modelNotConfigured();
  const result = await resultOfJob(context, request, {
    kind: 'crawlPrompt',
    id: randomUUID(),
    tenant: request.tenant,
    requestId: request.id,
    url,
    prompt,
    options: { timeout: DEFAULT_MODEL_TIMEOUT_MS },
  });
  return JSON.parse(result.toString());
}

export function crawlPreviewRoutes(app: FastifyInstance, context: ApiContext): void {
  const described = describeIn('Crawl')(
    'previewCrawl',
    'See the crawl options that a prompt gives',
    CrawlPreviewAnswer,
  );
  app.post<{ Body: CrawlPreviewBody }>(
    '/v2/crawl/params-preview',
    { schema: { ...described, body: CrawlPreviewBody } },
    async (request) => {
      const url = parsePageUrl(request.body.url);
      const { options, warnings } = await optionsFromPrompt(context, request, { url, prompt: request.body.prompt });
      return { success: true, data: { url, ...options }, warning: warnings.join(' ') || undefined };
    },
  );
}
