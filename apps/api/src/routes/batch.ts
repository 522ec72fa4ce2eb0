import {
  BatchBody,
  BatchBodyV1,
  type BulkJob,
  JobStartedAnswer,
  LIMITS,
  parsePageUrl,
  type Row,
  resolveScrapeOptions,
  resolveScrapeOptionsV1,
  resolveWebhook,
  type ScrapeOptions,
  SheafError,
} from '@sheaf/contract';
import { jobNotFound } from '@sheaf/store';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { admitForLater } from '../jobs/admission.ts';
import { jobIdentity, paceOf, refuseUnsupportedOptions, startedAnswer } from '../jobs/bulk-job.ts';
import { claimJobId } from '../jobs/job-id.ts';
import { withArtifactsUrl } from './artifacts.ts';
import { describeIn } from './describe.ts';

type BatchInput = Pick<BatchBody, 'urls' | 'appendToId' | 'webhook' | 'maxConcurrency'> & {
  ignoreInvalidURLs: boolean;
};

function rowsOf({ urls, ignoreInvalidURLs }: BatchInput): { rows: Row[]; invalidURLs: string[] } {
  const invalidURLs: string[] = [];
  const rows = urls.flatMap((source, index) => {
    try {
      const url = parsePageUrl(source);
      return { url, host: new URL(url).host, source: source === url ? undefined : source };
    } catch (error) {
      if (!(error instanceof SheafError)) throw error;
      invalidURLs.push(source);
      if (ignoreInvalidURLs && invalidURLs.length < urls.length) return [];
      throw new SheafError(
        error.code,
        `${ignoreInvalidURLs ? 'No url is valid. ' : ''}urls[${index}]: ${error.message}`,
      );
    }
  });
  return { rows, invalidURLs };
}

async function startBatch(context: ApiContext, request: FastifyRequest, input: BatchInput, asked: ScrapeOptions) {
  const options = withArtifactsUrl(context, request, asked);
  const { store, settings } = context;
  const { rows, invalidURLs } = rowsOf(input);
  const warnings: string[] = [];
  const webhook = resolveWebhook(input.webhook, warnings);
  await admitForLater(context, request, options.formats);
  const { id: callId } = await claimJobId(context, request);
  const id = input.appendToId ?? callId;
  if (input.appendToId === undefined) {
    const job: BulkJob = { ...jobIdentity(request, id), kind: 'batch', webhook, warnings };
    await store.bulkControl.start(job, options, rows, paceOf(settings, LIMITS.jobPages, input));
  } else {
    const job = (await store.bulk.state({ tenant: request.tenant, id }))?.job;
    if (!job) throw jobNotFound();
    if (job.kind !== 'batch')
      throw new SheafError('JOB_CONFLICT', `appendToId names a job of the kind ${job.kind}. Name a batch.`);
    if (input.maxConcurrency || (webhook && webhook.url !== job.webhook?.url))
      warnings.push('The batch keeps its own webhook and maxConcurrency.');
    await store.bulkControl.append(job, options, rows, callId);
  }
  return startedAnswer(request, settings, { id, warnings }, input.ignoreInvalidURLs ? invalidURLs : undefined);
}

const route = (tag: string, operationId: string, body: object) => ({
  preValidation: refuseUnsupportedOptions,
  schema: { ...describeIn(tag)(operationId, 'Scrape a list of pages', JobStartedAnswer), body },
});

export function batchRoutes(app: FastifyInstance, context: ApiContext): void {
  app.post<{ Body: BatchBody }>('/v2/batch/scrape', route('Batch', 'startBatch', BatchBody), (request) =>
    startBatch(context, request, { ignoreInvalidURLs: true, ...request.body }, resolveScrapeOptions(request.body)),
  );
  app.post<{ Body: BatchBodyV1 }>('/v1/batch/scrape', route('v1', 'startBatchV1', BatchBodyV1), (request) =>
    startBatch(context, request, { ignoreInvalidURLs: false, ...request.body }, resolveScrapeOptionsV1(request.body)),
  );
}
