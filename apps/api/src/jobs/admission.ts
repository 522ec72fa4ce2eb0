import { randomUUID } from 'node:crypto';
import {
  type CheckJob,
  type CrawlScope,
  checkModelUse,
  type Format,
  isLeftToUrl,
  mayAskModel,
  modelSetUpOf,
  SheafError,
  withExtractor,
  withTrackedExtraction,
} from '@sheaf/contract';
import type { FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { awaitJob } from './await-job.ts';

// A check takes milliseconds. If the workers are too busy for it, the job is accepted and reports any fault itself.
const CHECK_TIMEOUT_MS = 5000;

async function tryInWorker(
  context: ApiContext,
  request: FastifyRequest,
  subject: Pick<CheckJob, 'scope'> & { formats: Format[] },
): Promise<void> {
  if (!(await context.store.liveWorkers()).length) return;
  const finished = await awaitJob(context, {
    kind: 'check',
    id: randomUUID(),
    tenant: request.tenant,
    requestId: request.id,
    scope: subject.scope,
    options: { formats: subject.formats, timeout: CHECK_TIMEOUT_MS },
    deadline: Date.now() + CHECK_TIMEOUT_MS,
  });
  if (finished?.status === 'failed' && finished.failure.code !== 'SCRAPE_TIMEOUT')
    throw SheafError.from(finished.failure);
}

/** Has a worker try the caller's schema and query, so that what is accepted for later does not fail on them. */
export async function checkInWorker(context: ApiContext, request: FastifyRequest, formats: Format[]): Promise<void> {
  if (formats.some(({ type }) => type === 'json' || type === 'jq')) await tryInWorker(context, request, { formats });
}

/** The same for a crawl's patterns. */
export async function checkScopeInWorker(
  context: ApiContext,
  request: FastifyRequest,
  scope: CrawlScope,
): Promise<void> {
  if (scope.includePaths.length || scope.excludePaths.length)
    await tryInWorker(context, request, { formats: [], scope });
}

/** Refuses now what a worker would refuse later, when nobody is waiting to hear it. */
export async function admitForLater(context: ApiContext, request: FastifyRequest, formats: Format[]): Promise<void> {
  const { settings, store } = context;
  const used: Format[] = [];
  for (const format of withTrackedExtraction(formats)) {
    const name = format.type === 'json' && format.extractor !== 'auto' ? format.extractor : undefined;
    used.push(
      format.type === 'json' && name !== undefined
        ? withExtractor(format, await store.extractors.get(request.tenant, name, format.extractorVersion))
        : format,
    );
  }
  // The model's settings may be given to the workers alone, so they are asked too.
  if (used.some(mayAskModel)) checkModelUse([modelSetUpOf(settings), ...(await store.liveWorkers())], used);
  await checkInWorker(
    context,
    request,
    used.filter((format) => !isLeftToUrl(format)),
  );
}
