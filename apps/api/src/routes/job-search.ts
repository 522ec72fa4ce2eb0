import { randomUUID } from 'node:crypto';
import {
  checkSearchFilter,
  DEFAULT_JOB_SEARCH_TIMEOUT_MS,
  IdParams,
  JobSearchAnswer,
  JobSearchBody,
} from '@sheaf/contract';
import { jobNotFound } from '@sheaf/store';
import type { FastifyInstance } from 'fastify';
import type { ApiContext } from '../context.ts';
import { answerWithResult } from '../jobs/answer.ts';
import { nameOf } from '../jobs/read-job.ts';
import { describeIn } from './describe.ts';

export function jobSearchRoutes(app: FastifyInstance, context: ApiContext): void {
  const schema = {
    ...describeIn('Jobs')('searchJob', "Rank a job's chunks for a query", JobSearchAnswer),
    params: IdParams,
    body: JobSearchBody,
  };
  app.post<{ Params: IdParams; Body: JobSearchBody }>('/v2/jobs/:id/search', { schema }, async (request, reply) => {
    const { timeout = DEFAULT_JOB_SEARCH_TIMEOUT_MS, ...search } = request.body;
    checkSearchFilter(search.filter);
    if (!(await context.store.datasets.open(nameOf(request)))) throw jobNotFound();
    return answerWithResult(context, request, reply, {
      kind: 'jobSearch',
      id: randomUUID(),
      tenant: request.tenant,
      requestId: request.id,
      target: request.params.id,
      options: { ...search, timeout },
    });
  });
}
