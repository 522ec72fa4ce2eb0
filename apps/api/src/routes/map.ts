import {
  MapAnswer,
  MapAnswerV1,
  MapBody,
  MapBodyV1,
  type MapRequest,
  refuseUnsupported,
  resolveMap,
  resolveMapV1,
} from '@sheaf/contract';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { answerWithFields } from '../jobs/answer.ts';
import { describeIn } from './describe.ts';

const mapRoute = (operationId: string, tag: string, body: object, answer: object) => ({
  preValidation: async (request: FastifyRequest) => refuseUnsupported(request.body),
  schema: { ...describeIn(tag)(operationId, "List a site's addresses", answer), body },
});

export function mapRoutes(app: FastifyInstance, context: ApiContext): void {
  const map = (request: FastifyRequest, reply: FastifyReply, asked: MapRequest, version: 1 | 2) =>
    answerWithFields(context, request, reply, { kind: 'map', ...asked, version });

  app.post<{ Body: MapBody }>('/v2/map', mapRoute('map', 'Map and search', MapBody, MapAnswer), (request, reply) =>
    map(request, reply, resolveMap(request.body), 2),
  );
  app.post<{ Body: MapBodyV1 }>('/v1/map', mapRoute('mapV1', 'v1', MapBodyV1, MapAnswerV1), (request, reply) =>
    map(request, reply, resolveMapV1(request.body), 1),
  );
}
