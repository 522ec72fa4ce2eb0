import { randomUUID } from 'node:crypto';
import {
  type CrawlScope,
  checkEnrichModels,
  checkModelUse,
  type Format,
  isEnrichFormat,
  isLeftToUrl,
  mayAskModel,
  modelSetUpOf,
  needsAnyModel,
  planEnrichFormat,
  SheafError,
  withExtractor,
  withTrackedExtraction,
} from '@sheaf/contract';
import type { FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { awaitJob } from './await-job.ts';

// A check takes milliseconds. If the workers are too busy for it, the job is accepted and reports any fault itself.
const CHECK_TIMEOUT_MS = 5000;

/** Has a worker try the caller's schema, query and path patterns, so that what is accepted does not fail on them. */
export async function checkInWorker(
  context: ApiContext,
  request: FastifyRequest,
  formats: Format[],
  scope?: CrawlScope,
): Promise<void> {
  const hasPatterns = scope?.includePaths.length || scope?.excludePaths.length;
  if (!hasPatterns && !formats.some(({ type }) => type === 'json' || type === 'jq' || type === 'enrich')) return;
  if (!(await context.store.liveWorkers()).length) return;
  const finished = await awaitJob(context, {
    kind: 'check',
    id: randomUUID(),
    tenant: request.tenant,
    requestId: request.id,
    scope,
    options: { formats, timeout: CHECK_TIMEOUT_MS },
    deadline: Date.now() + CHECK_TIMEOUT_MS,
  });
  if (finished?.status === 'failed' && finished.failure.code !== 'SCRAPE_TIMEOUT')
    throw SheafError.from(finished.failure);
}

/** Refuses now what a worker would refuse later, when nobody is waiting to hear it. */
export async function admitForLater(
  context: ApiContext,
  request: FastifyRequest,
  formats: Format[],
  scope?: CrawlScope,
): Promise<void> {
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
  const enrich = used.find(isEnrichFormat);
  // A saved extractor's schema is known only now.
  const json = used[formats.findIndex(({ type }) => type === 'json')];
  if (enrich && json?.type === 'json') planEnrichFormat(enrich, json);
  // The model's settings may be given to the workers alone, so they are asked too.
  if (used.some(mayAskModel) || enrich) {
    const setUps = [modelSetUpOf(settings), ...(await store.liveWorkers())];
    checkModelUse(setUps, used);
    checkEnrichModels(setUps, used);
    if (needsAnyModel(used)) await store.allowances.requireBudget(request.tenant);
  }
  await checkInWorker(
    context,
    request,
    used.filter((format) => !isLeftToUrl(format)),
    scope,
  );
}
