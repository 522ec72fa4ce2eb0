import { checkMetricsReader } from '@sheaf/contract';
import type { FastifyInstance } from 'fastify';
import type { ApiContext } from '../context.ts';

/** For the operator, not for tenants, so it is in neither the OpenAPI document nor the SDK. */
export function metricsRoutes(app: FastifyInstance, { settings, registry, store }: ApiContext): void {
  const config = { open: settings.metricsKey !== undefined };
  app.get('/metrics', { config, schema: { hide: true } }, async (request, reply) => {
    checkMetricsReader(settings, request.headers.authorization, !store.keyRing.isLocked);
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}
