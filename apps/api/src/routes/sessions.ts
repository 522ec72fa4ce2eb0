import { randomUUID } from 'node:crypto';
import {
  DEFAULT_TIMEOUT_MS,
  DoneAnswer,
  IdParams,
  optionsOfStep,
  parsePageUrl,
  refuseUnsupported,
  resolveStep,
  SessionAnswer,
  SessionBody,
  SessionStep,
  StepAnswer,
  TraceAnswer,
  timeoutOfStep,
} from '@sheaf/contract';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { sendWithData } from '../jobs/answer.ts';
import { withArtifactsUrl } from './artifacts.ts';
import { describeIn } from './describe.ts';

const describe = describeIn('Sessions');
const params = IdParams;

const addressing = (request: FastifyRequest, id: string) => ({
  tenant: request.tenant,
  id,
  requestId: request.id,
  timeout: DEFAULT_TIMEOUT_MS,
});

export function sessionRoutes(app: FastifyInstance, context: ApiContext): void {
  const { settings, leaving } = context;
  const { sessions } = context.store;
  app.post<{ Body: SessionBody }>(
    '/v2/sessions',
    {
      preValidation: async (request) => {
        request.body ??= {};
      },
      schema: { ...describe('openSession', 'Open a browser session', SessionAnswer), body: SessionBody },
    },
    async (request) => {
      const url = request.body.url === undefined ? undefined : parsePageUrl(request.body.url);
      const id = randomUUID();
      const expiresAt = Date.now() + settings.sessionSeconds * 1000;
      await sessions.open(
        { ...addressing(request, id), kind: 'open', url, expiresAt },
        settings.tenantSessions,
        leaving,
      );
      return { success: true, data: { id, expiresAt: new Date(expiresAt).toISOString() } };
    },
  );

  app.post<{ Params: IdParams; Body: SessionStep }>(
    '/v2/sessions/:id/steps',
    {
      preValidation: async (request) => refuseUnsupported(request.body),
      schema: { ...describe('takeStep', 'Take one step in a session', StepAnswer), params, body: SessionStep },
    },
    async (request, reply) => {
      const step = resolveStep(request.body);
      const options = withArtifactsUrl(context, request, optionsOfStep(step));
      const terms = { options, timeout: timeoutOfStep(step, options) };
      const json = await sessions.step(
        { ...addressing(request, request.params.id), ...terms, kind: 'step', step },
        leaving,
      );
      return sendWithData(reply, { success: true }, json);
    },
  );

  app.get<{ Params: IdParams }>(
    '/v2/sessions/:id/trace',
    { schema: { ...describe('getTrace', "Read a session's trace", TraceAnswer), params } },
    async ({ tenant, params: { id } }, reply) => {
      const lines = await sessions.trace({ tenant, id });
      return reply.type('application/x-ndjson; charset=utf-8').send(lines.map((line) => `${line}\n`).join(''));
    },
  );

  app.delete<{ Params: IdParams }>(
    '/v2/sessions/:id',
    { schema: { ...describe('closeSession', 'Close a session', DoneAnswer), params } },
    async (request) => {
      await sessions.close({ ...addressing(request, request.params.id), kind: 'close' }, leaving);
      return { success: true };
    },
  );
}
