import {
  type ErrorCode,
  MapAnswer,
  MapAnswerV1,
  MapBody,
  MapBodyV1,
  type MapJob,
  type MapRequest,
  mergeJsonObjects,
  refuseUnsupported,
  resolveMap,
  resolveMapV1,
  type SearchJob,
  SheafError,
} from '@sheaf/contract';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { awaitJob } from '../jobs/await-job.ts';
import { claimJobId } from '../jobs/job-id.ts';
import { describeIn } from './describe.ts';

type Asked<Job> = Job extends unknown ? Omit<Job, 'id' | 'tenant' | 'requestId'> : never;

/** Runs a map or a search while its caller waits. The keys of its result stand beside `success`, not under `data`. */
export async function answerWithFields(
  context: ApiContext,
  request: FastifyRequest,
  reply: FastifyReply,
  asked: Asked<MapJob | SearchJob>,
) {
  const { id, isRepeat } = await claimJobId(context, request);
  const { timeout } = asked.options;
  const job = { ...asked, id, tenant: request.tenant, requestId: request.id, deadline: Date.now() + timeout };
  const timeoutCode: ErrorCode = job.kind === 'map' ? 'MAP_TIMEOUT' : 'SCRAPE_TIMEOUT';
  const finished = await awaitJob(context, job, isRepeat);
  if (!finished) {
    if (context.leaving.aborted) throw new SheafError('SERVICE_UNAVAILABLE', 'Sheaf is stopping. Try again.');
    throw new SheafError(
      timeoutCode,
      `No worker finished the ${job.kind} within ${timeout} ms. Raise timeout, or add workers.`,
    );
  }
  if (finished.status === 'failed') {
    const { failure } = finished;
    throw SheafError.from(failure.code === 'SCRAPE_TIMEOUT' ? { ...failure, code: timeoutCode } : failure);
  }
  const json = mergeJsonObjects(JSON.stringify({ success: true, id }), finished.resultJson.toString());
  return reply.type('application/json; charset=utf-8').send(json);
}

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
