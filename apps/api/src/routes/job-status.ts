import {
  ActiveCrawlsAnswer,
  IdParams,
  JobCancelledAnswer,
  JobErrorsAnswer,
  JobStatusAnswer,
  LIMITS,
  PageQuery,
  ROBOTS_REASON,
} from '@sheaf/contract';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { sendWithData } from '../jobs/answer.ts';
import { nextUrl, windowOf } from '../jobs/paging.ts';
import { nameOf, requireBulk, runningJobs } from '../jobs/read-job.ts';
import { jsonArray, PAGE_DOCUMENTS, readDocuments, statusFields } from '../jobs/status-page.ts';
import { describeIn } from './describe.ts';
import { watchJob } from './job-socket.ts';

type Paged = { Params: IdParams; Querystring: PageQuery };

// Firecrawl's clients read one page of errors only, so it holds every skipped address that a job keeps.
const PAGE_ERRORS = LIMITS.skippedUrls;

async function readStatus(context: ApiContext, request: FastifyRequest<Paged>, reply: FastifyReply) {
  const state = await requireBulk(context, nameOf(request));
  const { skip, count } = windowOf(request.query, PAGE_DOCUMENTS);
  const documents = await readDocuments(context, state, skip, count);
  const end = skip + documents.length;
  const next = documents.length && end < state.completed ? nextUrl(context, request, end) : undefined;
  return sendWithData(reply, { ...statusFields(state), next }, jsonArray(documents));
}

async function readErrors(context: ApiContext, request: FastifyRequest<Paged>) {
  const { job, failed } = await requireBulk(context, nameOf(request));
  const { skip, count } = windowOf(request.query, PAGE_ERRORS);
  const { bulk } = context.store;
  const [errors, allSkipped] = await Promise.all([bulk.errors(job, skip, count), bulk.skipped(job)]);
  const end = skip + count;
  const skipped = allSkipped.sort((a, b) => (a.url < b.url ? -1 : 1)).slice(skip, end);
  return {
    success: true,
    errors,
    robotsBlocked: skipped.filter(({ reason }) => reason.startsWith(ROBOTS_REASON)).map(({ url }) => url),
    skipped,
    next: end < Math.max(failed, allSkipped.length) ? nextUrl(context, request, end) : undefined,
  };
}

async function listActiveCrawls(context: ApiContext, { tenant }: FastifyRequest) {
  const crawls = (await runningJobs(context, tenant)).flatMap(({ job: { id, url, createdAt, crawl } }) => {
    if (!crawl) return [];
    // Scrape options and the webhook may hold secrets, so only the scope is shown.
    const { starts: _, ...scope } = crawl.scope;
    const options = {
      ...scope,
      limit: crawl.limit,
      sitemap: crawl.sitemap,
      ignoreRobotsTxt: crawl.robotsAgent === undefined,
    };
    return [{ id, teamId: tenant, url, created_at: createdAt, options }];
  });
  return { success: true, crawls };
}

/** Firecrawl's routes for reading and cancelling. Its 1.x client asks for batches at `/crawl`, so each takes any job. */
export function jobStatusRoutes(app: FastifyInstance, context: ApiContext): void {
  for (const version of ['v2', 'v1']) {
    const describe = describeIn(version === 'v2' ? 'Jobs' : 'v1');
    const suffix = version === 'v2' ? '' : 'V1';
    for (const [name, path] of Object.entries({ Crawl: 'crawl', Batch: 'batch/scrape' })) {
      const [url, noun] = [`/${version}/${path}/:id`, name.toLowerCase()];
      const status = describe(`get${name}${suffix}`, `Read a ${noun}'s status and documents`, JobStatusAnswer);
      const errors = describe(`get${name}Errors${suffix}`, `List what a ${noun} left out`, JobErrorsAnswer);
      const cancel = describe(`cancel${name}${suffix}`, `Cancel a ${noun}`, JobCancelledAnswer);
      const paged = { params: IdParams, querystring: PageQuery };
      app.route<Paged>({
        method: 'GET',
        url,
        config: { watchable: true, polled: true },
        schema: { ...status, ...paged },
        handler: (request, reply) => readStatus(context, request, reply),
        wsHandler: (socket, request) => watchJob(context, socket, request),
      });
      app.get<Paged>(`${url}/errors`, { schema: { ...errors, ...paged } }, (request) => readErrors(context, request));
      if (version === 'v1') {
        // The 1.x client reads errors with DELETE. Nothing is deleted.
        const schema = { ...paged, hide: true };
        app.delete<Paged>(`${url}/errors`, { schema }, (request) => readErrors(context, request));
      }
      app.delete<{ Params: IdParams }>(url, { schema: { ...cancel, params: IdParams } }, async (request) => {
        await context.store.bulkControl.cancel(nameOf(request));
        return { success: true, status: 'cancelled' };
      });
    }
    for (const name of ['Active', 'Ongoing']) {
      const schema = describe(`list${name}Crawls${suffix}`, 'List the running crawls', ActiveCrawlsAnswer);
      app.get(`/${version}/crawl/${name.toLowerCase()}`, { schema }, (request) => listActiveCrawls(context, request));
    }
  }
}
