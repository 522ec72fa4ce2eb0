import {
  type BulkJob,
  CrawlBody,
  CrawlBodyV1,
  type CrawlInput,
  JobStartedAnswer,
  parsePageUrl,
  resolveCrawlPlan,
  resolveScrapeOptions,
  resolveScrapeOptionsV1,
  resolveWebhook,
  type ScrapeOptions,
  translateCrawlV1,
} from '@sheaf/contract';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { admitForLater, checkInWorker } from '../jobs/admission.ts';
import { jobIdentity, paceOf, refuseUnsupportedOptions, startedAnswer } from '../jobs/bulk-job.ts';
import { claimJobId } from '../jobs/job-id.ts';
import { withArtifactsUrl } from './artifacts.ts';
import { optionsFromPrompt } from './crawl-preview.ts';
import { describeIn } from './describe.ts';

async function startCrawl(context: ApiContext, request: FastifyRequest, given: CrawlInput, asked: ScrapeOptions) {
  const options = withArtifactsUrl(context, request, asked);
  const { store, settings } = context;
  const url = parsePageUrl(given.url);
  const warnings: string[] = [];
  const webhook = resolveWebhook(given.webhook, warnings);
  // A prompt costs a model call, so the formats are checked before it and the patterns that it gives after it.
  if (given.prompt) await admitForLater(context, request, options.formats);
  const suggested = given.prompt ? await optionsFromPrompt(context, request, { url, prompt: given.prompt }) : undefined;
  warnings.push(...(suggested?.warnings ?? []));
  const input = { ...suggested?.options, ...given };
  const crawl = resolveCrawlPlan(input, url);
  if (given.prompt) await checkInWorker(context, request, [], crawl.scope);
  else await admitForLater(context, request, options.formats, crawl.scope);

  const { id } = await claimJobId(context, request);
  const job: BulkJob = { ...jobIdentity(request, id), kind: 'crawl', url, crawl, webhook, warnings };
  const start = { url, source: given.url, host: new URL(url).host, task: 'start' } as const;
  await store.bulkControl.start(job, options, [start], paceOf(settings, crawl.limit, input));
  return startedAnswer(request, settings, { id, warnings });
}

const route = (tag: string, operationId: string, body: object) => ({
  preValidation: refuseUnsupportedOptions,
  schema: { ...describeIn(tag)(operationId, 'Start a crawl', JobStartedAnswer), body },
});

export function crawlRoutes(app: FastifyInstance, context: ApiContext): void {
  app.post<{ Body: CrawlBody }>('/v2/crawl', route('Crawl', 'startCrawl', CrawlBody), (request) =>
    startCrawl(context, request, request.body, resolveScrapeOptions(request.body.scrapeOptions ?? {})),
  );
  app.post<{ Body: CrawlBodyV1 }>('/v1/crawl', route('v1', 'startCrawlV1', CrawlBodyV1), (request) =>
    startCrawl(
      context,
      request,
      translateCrawlV1(request.body),
      resolveScrapeOptionsV1(request.body.scrapeOptions ?? {}),
    ),
  );
}
