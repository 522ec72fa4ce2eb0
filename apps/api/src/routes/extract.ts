import {
  type BulkJob,
  ExtractBody,
  ExtractBodyV1,
  type ExtractInput,
  ExtractStatusAnswer,
  type FormatOf,
  IdParams,
  JobStartedAnswer,
  jsonFormatOf,
  mergeJsonObjects,
  planExtract,
  resolveScrapeOptions,
  resolveScrapeOptionsV1,
  resolveWebhook,
  type ScrapeOptions,
  type SharedJsonFormat,
  SheafError,
  withExtractor,
} from '@sheaf/contract';
import { jobNotFound } from '@sheaf/store';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { admitForLater } from '../jobs/admission.ts';
import { jobIdentity, paceOf, refuseUnsupportedOptions, startedAnswer } from '../jobs/bulk-job.ts';
import { claimJobId } from '../jobs/job-id.ts';
import { nameOf, requireBulk } from '../jobs/read-job.ts';
import { failureFields } from '../jobs/status-page.ts';
import { withArtifactsUrl } from './artifacts.ts';
import { describeIn } from './describe.ts';

type Input = ExtractInput & { scrapeOptions?: { formats?: unknown[] } };

const V1_TIMEOUT_MS = 60_000;

/** A saved extractor is filled in now, so that every page and the result have the same version of it. */
async function formatOf({ store }: ApiContext, tenant: string, input: Input): Promise<SharedJsonFormat> {
  const asked = jsonFormatOf(input);
  const saved = asked.extractor && (await store.extractors.get(tenant, asked.extractor, asked.extractorVersion));
  const { extractor, extractorVersion, ...format } = saved ? withExtractor(asked, saved) : asked;
  return { ...format, isOneOfMany: true };
}

function idleWarnings({ scrapeOptions, allowExternalLinks }: Input): string[] {
  const warnings = [];
  if (scrapeOptions?.formats?.length) warnings.push('scrapeOptions.formats has no effect: the job returns one object.');
  if (allowExternalLinks) warnings.push('allowExternalLinks has no effect in Sheaf. Add the other sites to urls.');
  return warnings;
}

async function startExtract(
  context: ApiContext,
  request: FastifyRequest,
  input: Input,
  optionsWith: (formats: FormatOf<'json'>[]) => ScrapeOptions,
) {
  const { store, settings } = context;
  const format = await formatOf(context, request.tenant, input);
  const { plan, rows, pageLimit, invalidURLs } = planExtract(input, format);
  const options = withArtifactsUrl(context, request, optionsWith([format]));
  if (plan.searchPages && Object.keys(options.headers).length) {
    throw new SheafError(
      'BAD_REQUEST',
      'headers would be sent to every site that the web search finds. Leave them out.',
    );
  }
  const warnings = [...idleWarnings(input), ...options.warnings];
  const webhook = resolveWebhook(input.webhook, warnings);
  await admitForLater(context, request, options.formats);

  const { id } = await claimJobId(context, request);
  const job: BulkJob = { ...jobIdentity(request, id), kind: 'extract', extract: plan, webhook, warnings };
  await store.bulkControl.start(job, options, rows, paceOf(settings, pageLimit, {}));
  return startedAnswer(request, settings, { id, warnings }, input.ignoreInvalidURLs ? invalidURLs : undefined);
}

async function readExtract(context: ApiContext, request: FastifyRequest<{ Params: IdParams }>, reply: FastifyReply) {
  const state = await requireBulk(context, nameOf(request));
  const { job, status, usage, completed, expiresAt } = state;
  if (job.kind !== 'extract') throw jobNotFound();
  const conclusion = status === 'scraping' ? undefined : await context.store.bulk.conclusion(job);
  const head = {
    success: status !== 'failed',
    status: status === 'scraping' ? 'processing' : status,
    ...(await failureFields(context, state)),
    expiresAt: new Date(expiresAt).toISOString(),
    tokensUsed: usage.inputTokens + usage.outputTokens,
    creditsUsed: completed,
    usage,
  };
  const json = mergeJsonObjects(JSON.stringify(head), conclusion?.toString() ?? '{"data":[]}');
  return reply.type('application/json; charset=utf-8').send(json);
}

const startRoute = (tag: string, operationId: string, body: object) => ({
  preValidation: refuseUnsupportedOptions,
  schema: { ...describeIn(tag)(operationId, 'Extract one object from several pages', JobStartedAnswer), body },
});

const statusRoute = (tag: string, operationId: string) => ({
  config: { polled: true },
  schema: { ...describeIn(tag)(operationId, "Read an extract job's result", ExtractStatusAnswer), params: IdParams },
});

export function extractRoutes(app: FastifyInstance, context: ApiContext): void {
  app.post<{ Body: ExtractBody }>('/v2/extract', startRoute('Extract', 'startExtract', ExtractBody), (request) => {
    const { timeout, scrapeOptions } = request.body;
    return startExtract(context, request, { ignoreInvalidURLs: true, ...request.body }, (formats) =>
      resolveScrapeOptions({ timeout, ...scrapeOptions, formats }),
    );
  });
  app.post<{ Body: ExtractBodyV1 }>('/v1/extract', startRoute('v1', 'startExtractV1', ExtractBodyV1), (request) => {
    const { timeout = V1_TIMEOUT_MS, scrapeOptions } = request.body;
    return startExtract(context, request, request.body, (formats) =>
      resolveScrapeOptionsV1({ timeout, ...scrapeOptions, formats }),
    );
  });
  app.get<{ Params: IdParams }>('/v2/extract/:id', statusRoute('Extract', 'getExtract'), (request, reply) =>
    readExtract(context, request, reply),
  );
  app.get<{ Params: IdParams }>('/v1/extract/:id', statusRoute('v1', 'getExtractV1'), (request, reply) =>
    readExtract(context, request, reply),
  );
}
