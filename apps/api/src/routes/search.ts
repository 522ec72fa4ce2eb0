import {
  refuseUnsupportedSearch,
  resolveSearch,
  resolveSearchV1,
  SearchAnswer,
  SearchAnswerV1,
  SearchBody,
  SearchBodyV1,
  type SearchOptions,
} from '@sheaf/contract';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { answerWithFields } from '../jobs/answer.ts';
import { withArtifactsUrl } from './artifacts.ts';
import { describeIn } from './describe.ts';

const searchRoute = (operationId: string, tag: string, body: object, answer: object) => ({
  preValidation: async (request: FastifyRequest) => refuseUnsupportedSearch(request.body),
  schema: { ...describeIn(tag)(operationId, 'Search the web, and scrape the results', answer), body },
});

// SearXNG's address may be given to the workers alone, so it is they who report its absence.
export function searchRoutes(app: FastifyInstance, context: ApiContext): void {
  const addressed = (request: FastifyRequest, options: SearchOptions): SearchOptions => ({
    ...options,
    scrape: options.scrape && withArtifactsUrl(context, request, options.scrape),
  });
  app.post<{ Body: SearchBody }>(
    '/v2/search',
    searchRoute('search', 'Map and search', SearchBody, SearchAnswer),
    (request, reply) =>
      answerWithFields(context, request, reply, {
        kind: 'search',
        options: addressed(request, resolveSearch(request.body)),
        version: 2,
      }),
  );
  app.post<{ Body: SearchBodyV1 }>(
    '/v1/search',
    searchRoute('searchV1', 'v1', SearchBodyV1, SearchAnswerV1),
    (request, reply) =>
      answerWithFields(context, request, reply, {
        kind: 'search',
        options: addressed(request, resolveSearchV1(request.body)),
        version: 1,
      }),
  );
}
