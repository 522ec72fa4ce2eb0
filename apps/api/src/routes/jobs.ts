import {
  type BulkName,
  checkBrowserUse,
  DoneAnswer,
  IdParams,
  isRecord,
  JobAnswer,
  JobListAnswer,
  type JobSummary,
  PageQuery,
  RetryAnswer,
  RetryBody,
  refuseUnsupported,
  type ScrapeOptionsInput,
  SheafError,
} from '@sheaf/contract';
import { jobNotFound, sendAgain } from '@sheaf/store';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { admitForLater } from '../jobs/admission.ts';
import { nextUrl, windowOf } from '../jobs/paging.ts';
import { findBulk, nameOf } from '../jobs/read-job.ts';
import { layOver } from '../jobs/retry-options.ts';
import { listJobs, summarize } from '../jobs/summary.ts';
import { withArtifactsUrl } from './artifacts.ts';
import { describeIn } from './describe.ts';

const describe = describeIn('Jobs');
const PATH = '/v2/jobs/:id';
// Each entry is a trip to Redis.
const PAGE_JOBS = 50;

type Retry = { Params: IdParams; Body: RetryBody };

async function changedOptions(context: ApiContext, request: FastifyRequest<Retry>, changes: ScrapeOptionsInput) {
  const { store } = context;
  const own = await store.bulk.options(nameOf(request));
  if (!own) throw jobNotFound();
  const { hadHeaders, lostActions } = await store.erasedOptions(nameOf(request));
  // Without its cookies, a page would quietly come back as a visitor sees it.
  if (!changes.headers && !Object.keys(own.headers).length && hadHeaders) throw sendAgain('headers');
  if (!changes.actions && lostActions) throw sendAgain('actions');
  const options = withArtifactsUrl(context, request, checkBrowserUse(layOver(own, changes)));
  await admitForLater(context, request, options.formats);
  return options;
}

async function retry(context: ApiContext, request: FastifyRequest<Retry>) {
  const { store } = context;
  const name = nameOf(request);
  const state = await findBulk(context, name);
  if (!state) {
    if (!(await store.records.read(name))) throw jobNotFound();
    throw new SheafError('JOB_CONFLICT', 'This job is a single page, whose options are not kept. Send it again.');
  }
  const { scrapeOptions, budget } = request.body;
  if (state.job.enrich) {
    if (scrapeOptions) throw new SheafError('BAD_REQUEST', 'An enrich job loads no pages. Leave scrapeOptions out.');
    return { success: true, id: name.id, retried: await store.enrichControl.retry(name, budget) };
  }
  if (budget) throw new SheafError('BAD_REQUEST', 'Only an enrich job has a budget. Leave budget out.');
  if (state.job.kind === 'extract' && scrapeOptions?.formats) {
    throw new SheafError('BAD_REQUEST', "An extract job's formats follow from its schema. Leave formats out.");
  }
  const retried = await store.bulkControl.retry(
    name,
    scrapeOptions && (await changedOptions(context, request, scrapeOptions)),
  );
  return { success: true, id: name.id, retried };
}

async function erase({ store }: ApiContext, name: BulkName): Promise<void> {
  const [state, record] = await Promise.all([store.bulk.state(name), store.records.read(name)]);
  const hadFiles = await store.artifacts.erase(name);
  // A search's files, and deliveries that are being tried again, may outlive their job.
  if (!state && !record && !hadFiles && !(await store.webhooks.list(name, 0, 1))) throw jobNotFound();
  // The job itself goes last, so a call that broke off can be repeated.
  await store.webhooks.erase(name);
  await store.lessons.erase({ tenant: name.tenant, owner: { job: name.id } });
  // The queue is shared, so only an id that has proved to be this tenant's is taken off it.
  if (record) await store.queued.withdraw(name.id);
  await Promise.all([store.bulkControl.erase(name), store.records.erase(name)]);
}

async function withCallsSaved({ store }: ApiContext, tenant: string, job: JobSummary): Promise<JobSummary> {
  const modelCallsSaved = await store.lessons.callsSaved({ tenant, id: job.id });
  return modelCallsSaved ? { ...job, usage: { ...job.usage, modelCallsSaved } } : job;
}

export function jobRoutes(app: FastifyInstance, context: ApiContext): void {
  app.get<{ Querystring: PageQuery }>(
    '/v2/jobs',
    { schema: { ...describe('listJobs', 'List the jobs', JobListAnswer), querystring: PageQuery } },
    async (request) => {
      const { skip, count } = windowOf(request.query, PAGE_JOBS);
      const { jobs, nextSkip } = await listJobs(context, request.tenant, skip, count);
      const data = await Promise.all(jobs.map((job) => withCallsSaved(context, request.tenant, job)));
      return { success: true, data, next: nextSkip && nextUrl(context, request, nextSkip) };
    },
  );

  app.get<{ Params: IdParams }>(
    PATH,
    { schema: { ...describe('getJob', "Read a job's counts, timings and usage", JobAnswer), params: IdParams } },
    async (request) => {
      const data = await summarize(context, nameOf(request));
      if (!data) throw jobNotFound();
      return { success: true, data: await withCallsSaved(context, request.tenant, data) };
    },
  );

  app.post<Retry>(
    `${PATH}/retry`,
    {
      schema: {
        ...describe('retryJob', 'Try the failed pages or rows again', RetryAnswer),
        params: IdParams,
        body: RetryBody,
      },
      preValidation: async (request) => {
        request.body ??= {};
        if (isRecord(request.body)) refuseUnsupported(request.body.scrapeOptions);
      },
    },
    (request) => retry(context, request),
  );

  app.delete<{ Params: IdParams }>(
    PATH,
    { schema: { ...describe('eraseJob', 'Stop a job and erase it', DoneAnswer), params: IdParams } },
    async (request) => {
      await erase(context, nameOf(request));
      return { success: true };
    },
  );
}
