import { randomUUID } from 'node:crypto';
import {
  DEFAULT_SQL_ROWS,
  DEFAULT_TIMEOUT_MS,
  IdParams,
  QueryAnswer,
  QueryBody,
  type QueryDefinition,
  type QueryJob,
  SheafError,
  SQL_TABLES,
  TablesAnswer,
  TablesQuery,
} from '@sheaf/contract';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { answerWithResult } from '../jobs/answer.ts';
import { describeIn } from './describe.ts';

const describe = describeIn('SQL');

export const queryJob = (request: FastifyRequest, task: QueryJob['task'], timeout = DEFAULT_TIMEOUT_MS): QueryJob => ({
  kind: 'query',
  id: randomUUID(),
  tenant: request.tenant,
  requestId: request.id,
  options: { timeout },
  task,
});

async function definitionOf({ store }: ApiContext, tenant: string, body: QueryBody): Promise<QueryDefinition> {
  const { sql, name, version } = body;
  if (name !== undefined && sql === undefined) return store.queries.get(tenant, name, version);
  if (sql !== undefined && name === undefined && version === undefined) return { sql };
  throw new SheafError('BAD_REQUEST', 'Send either sql, or the name of a saved query with an optional version.');
}

export function queryRoutes(app: FastifyInstance, context: ApiContext): void {
  app.post<{ Params: IdParams; Body: QueryBody }>(
    '/v2/jobs/:id/query',
    {
      schema: {
        ...describe('queryJob', "Run read-only SQL over a job's tables", QueryAnswer),
        params: IdParams,
        body: QueryBody,
      },
    },
    async (request, reply) => {
      const { params, limit = DEFAULT_SQL_ROWS, timeout } = request.body;
      const { sql, parameters } = await definitionOf(context, request.tenant, request.body);
      const task = { type: 'query' as const, jobId: request.params.id, sql, parameters, params, limit };
      return answerWithResult(context, request, reply, queryJob(request, task, timeout));
    },
  );

  app.get<{ Params: IdParams; Querystring: TablesQuery }>(
    '/v2/jobs/:id/tables',
    {
      schema: {
        ...describe('describeJobTables', "Describe a job's tables and profile their columns", TablesAnswer),
        params: IdParams,
        querystring: TablesQuery,
      },
    },
    async (request, reply) => {
      const { table, profile = true, timeout } = request.query;
      const tables = table ? [table] : SQL_TABLES;
      const job = queryJob(request, { type: 'describe', jobId: request.params.id, tables, profile }, timeout);
      return answerWithResult(context, request, reply, job);
    },
  );
}
