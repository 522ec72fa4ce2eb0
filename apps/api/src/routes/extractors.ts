import {
  DoneAnswer,
  ExtractorAnswer,
  ExtractorBody,
  ExtractorListAnswer,
  ExtractorParams,
  ExtractorQuery,
  type Format,
  resolveFormats,
  SheafError,
} from '@sheaf/contract';
import type { FastifyInstance } from 'fastify';
import type { ApiContext } from '../context.ts';
import { checkInWorker } from '../jobs/admission.ts';
import { describeIn } from './describe.ts';

const describe = describeIn('Extractors');
const PATH = '/v2/extractors/:name';

export function checkExtractorName(name: string): void {
  // The second could not be a key of the objects that Redis's client builds.
  if (name === 'auto' || name === '__proto__')
    throw new SheafError('BAD_REQUEST', `The name "${name}" is reserved. Choose another.`);
}

export function extractorRoutes(app: FastifyInstance, context: ApiContext): void {
  const { extractors } = context.store;

  app.get(
    '/v2/extractors',
    { schema: describe('listExtractors', 'List the extractors', ExtractorListAnswer) },
    async ({ tenant }) => ({
      success: true,
      data: await Promise.all((await extractors.list(tenant)).map((one) => extractors.withHealth(tenant, one))),
    }),
  );

  app.get<{ Params: ExtractorParams; Querystring: ExtractorQuery }>(
    PATH,
    {
      schema: {
        ...describe('getExtractor', 'Read an extractor', ExtractorAnswer),
        params: ExtractorParams,
        querystring: ExtractorQuery,
      },
    },
    async ({ tenant, params, query }) => ({
      success: true,
      data: await extractors.withHealth(tenant, await extractors.get(tenant, params.name, query.version)),
    }),
  );

  app.put<{ Params: ExtractorParams; Body: ExtractorBody }>(
    PATH,
    {
      schema: {
        ...describe('saveExtractor', 'Save a new version of an extractor', ExtractorAnswer),
        params: ExtractorParams,
        body: ExtractorBody,
      },
    },
    async (request) => {
      const { name, version, builtIn, updatedAt, health, origin, integration, ...definition } = request.body;
      const { urlPatterns, ...options } = definition;
      checkExtractorName(request.params.name);
      await checkInWorker(context, request, resolveFormats<Format>([{ type: 'json', ...options }]));
      return { success: true, data: await extractors.save(request.tenant, request.params.name, definition) };
    },
  );

  app.delete<{ Params: ExtractorParams }>(
    PATH,
    {
      schema: {
        ...describe('deleteExtractor', 'Delete every version of an extractor', DoneAnswer),
        params: ExtractorParams,
      },
    },
    async ({ tenant, params }) => {
      if (await extractors.remove(tenant, params.name)) return { success: true };
      await extractors.get(tenant, params.name);
      throw new SheafError(
        'BAD_REQUEST',
        `"${params.name}" is built in and cannot be deleted. Save your own under that name to replace it.`,
      );
    },
  );
}
