import {
  DoneAnswer,
  LIMITS,
  ExtractorParams as NameParams,
  SavedQueryAnswer,
  SavedQueryBody,
  SavedQueryListAnswer,
  SheafError,
  ExtractorQuery as VersionQuery,
} from '@sheaf/contract';
import type { FastifyInstance } from 'fastify';
import type { ApiContext } from '../context.ts';
import { resultOfJob } from '../jobs/answer.ts';
import { describeIn } from './describe.ts';
import { queryJob } from './query.ts';

const describe = describeIn('SQL');
const PATH = '/v2/queries/:name';

export function savedQueryRoutes(app: FastifyInstance, context: ApiContext): void {
  const { queries } = context.store;

  app.get(
    '/v2/queries',
    { schema: describe('listQueries', 'List the saved queries', SavedQueryListAnswer) },
    async ({ tenant }) => ({ success: true, data: await queries.list(tenant) }),
  );

  app.get<{ Params: NameParams; Querystring: VersionQuery }>(
    PATH,
    {
      schema: {
        ...describe('getQuery', 'Read a saved query', SavedQueryAnswer),
        params: NameParams,
        querystring: VersionQuery,
      },
    },
    async ({ tenant, params, query }) => ({
      success: true,
      data: await queries.get(tenant, params.name, query.version),
    }),
  );

  app.put<{ Params: NameParams; Body: SavedQueryBody }>(
    PATH,
    {
      bodyLimit: LIMITS.savedQueryBytes,
      schema: {
        ...describe('saveQuery', 'Check a query and save it as a new version', SavedQueryAnswer),
        params: NameParams,
        body: SavedQueryBody,
      },
    },
    async (request) => {
      const { name } = request.params;
      const { sql, description, parameters } = request.body;
      const definition = { sql, description, parameters };
      // It could not be a key of the objects that Redis's client builds.
      if (name === '__proto__') throw new SheafError('BAD_REQUEST', `The name "${name}" is reserved. Choose another.`);
      await resultOfJob(context, request, queryJob(request, { type: 'check', definition }));
      return { success: true, data: await queries.save(request.tenant, name, definition) };
    },
  );

  app.delete<{ Params: NameParams }>(
    PATH,
    { schema: { ...describe('deleteQuery', 'Delete every version of a query', DoneAnswer), params: NameParams } },
    async ({ tenant, params }) => {
      await queries.remove(tenant, params.name);
      return { success: true };
    },
  );
}
