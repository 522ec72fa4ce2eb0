import { randomUUID } from 'node:crypto';
import {
  canUseModel,
  findFormat,
  modelNotConfigured,
  modelSetUpOf,
  requiresModel,
  type ScrapeOptions,
  SheafError,
} from '@sheaf/contract';
import type { FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { awaitJob } from './await-job.ts';

// A check takes milliseconds. If the workers are too busy for it, the job is accepted and reports any fault itself.
const CHECK_TIMEOUT_MS = 3000;

/** The model's settings may be given to the workers alone, so they are asked too. */
export async function checkModelNeed({ settings, store }: ApiContext, options: ScrapeOptions): Promise<void> {
  const json = findFormat(options, 'json');
  if (!json || !requiresModel(json) || canUseModel(modelSetUpOf(settings), json)) return;
  if (!(await store.liveWorkers()).some((worker) => canUseModel(worker, json))) throw modelNotConfigured();
}

/** Has a worker try the caller's schema and query, so that work accepted for later does not fail on it. */
export async function checkInWorker(
  context: ApiContext,
  request: FastifyRequest,
  options: ScrapeOptions,
): Promise<void> {
  if (!(findFormat(options, 'json') || findFormat(options, 'jq')) || !(await context.store.liveWorkers()).length)
    return;
  const finished = await awaitJob(context, {
    kind: 'check',
    id: randomUUID(),
    tenant: request.tenant,
    requestId: request.id,
    options,
    deadline: Date.now() + CHECK_TIMEOUT_MS,
  });
  if (finished?.status === 'failed' && finished.failure.code !== 'SCRAPE_TIMEOUT')
    throw SheafError.from(finished.failure);
}
