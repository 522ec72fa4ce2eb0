import {
  ERROR_ANSWERS,
  IdParams,
  parsePageUrl,
  refuseUnsupported,
  resolveScrapeOptions,
  resolveScrapeOptionsV1,
  resolveScrapeWebhook,
  ScrapeAnswer,
  ScrapeBody,
  ScrapeBodyV1,
  type ScrapeJob,
  type ScrapeOptions,
  ScrapeStatusAnswer,
  SheafError,
} from '@sheaf/contract';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { admitForLater } from '../jobs/admission.ts';
import { answerWithResult, sendWithData } from '../jobs/answer.ts';
import { submitOnce } from '../jobs/await-job.ts';
import { claimJobId } from '../jobs/job-id.ts';
import { errorBody } from '../plugins/error-answers.ts';
import { publicUrl } from '../public-url.ts';
import { withArtifactsUrl } from './artifacts.ts';

type ScrapeRequest = FastifyRequest<{ Body: Pick<ScrapeBody, 'url' | 'async' | 'webhook'> }>;

async function scrape(context: ApiContext, request: ScrapeRequest, reply: FastifyReply, asked: ScrapeOptions) {
  const options = withArtifactsUrl(context, request, asked);
  const { body, tenant } = request;
  const url = parsePageUrl(body.url);
  const webhook = resolveScrapeWebhook(body, options.warnings);
  if (body.async) await admitForLater(context, request, options.formats);

  const { id, isRepeat } = await claimJobId(context, request);
  const job: ScrapeJob = { kind: 'scrape', id, tenant, requestId: request.id, sourceUrl: body.url, url, options };
  if (!body.async) return answerWithResult(context, request, reply, job, isRepeat);
  await submitOnce(context, { ...job, webhook }, isRepeat);
  return { success: true, id, url: publicUrl(request, context.settings, `${request.routeOptions.url}/${id}`) };
}

async function readScrape({ store }: ApiContext, request: FastifyRequest<{ Params: IdParams }>, reply: FastifyReply) {
  const record = await store.records.read({ tenant: request.tenant, id: request.params.id });
  if (!record) throw new SheafError('JOB_NOT_FOUND', 'No scrape has this id. Results are kept for 24 hours.');
  if (record.status === 'pending') return { success: true, status: 'scraping' };
  if (record.status === 'failed') return { ...errorBody(record.failure), status: 'failed' };
  return sendWithData(reply, { success: true, status: 'completed' }, record.resultJson);
}

const scrapeRoute = (operationId: string, tag: string, body: object) => ({
  preValidation: async (request: FastifyRequest) => refuseUnsupported(request.body),
  schema: {
    operationId,
    summary: 'Scrape one page',
    tags: [tag],
    body,
    response: { 200: ScrapeAnswer, ...ERROR_ANSWERS },
  },
});

const statusRoute = (operationId: string, tag: string) => ({
  schema: {
    operationId,
    summary: "Read a scrape's status and result",
    tags: [tag],
    params: IdParams,
    response: { 200: ScrapeStatusAnswer, ...ERROR_ANSWERS },
  },
});

export function scrapeRoutes(app: FastifyInstance, context: ApiContext): void {
  app.post<{ Body: ScrapeBody }>('/v2/scrape', scrapeRoute('scrape', 'Scrape', ScrapeBody), (request, reply) =>
    scrape(context, request, reply, resolveScrapeOptions(request.body)),
  );
  app.post<{ Body: ScrapeBodyV1 }>('/v1/scrape', scrapeRoute('scrapeV1', 'v1', ScrapeBodyV1), (request, reply) =>
    scrape(context, request, reply, resolveScrapeOptionsV1(request.body)),
  );
  app.get<{ Params: IdParams }>('/v2/scrape/:id', statusRoute('getScrape', 'Scrape'), (request, reply) =>
    readScrape(context, request, reply),
  );
  app.get<{ Params: IdParams }>('/v1/scrape/:id', statusRoute('getScrapeV1', 'v1'), (request, reply) =>
    readScrape(context, request, reply),
  );
}
