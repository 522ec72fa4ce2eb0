import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import { NAMED_SCHEMAS } from '@sheaf/contract';
import type { FastifyInstance } from 'fastify';
import { DOCUMENT_HEAD, finishDocument } from '../openapi/document.ts';

/** Serves `/openapi.json` and `/docs`, both made from the schemas that validate requests. */
export async function publishOpenApi(app: FastifyInstance): Promise<void> {
  for (const schema of NAMED_SCHEMAS) app.addSchema(schema);
  await app.register(swagger, {
    openapi: DOCUMENT_HEAD,
    transformObject: (draft) => ('openapiObject' in draft ? finishDocument(draft.openapiObject) : draft.swaggerObject),
    refResolver: { buildLocalReference: (schema, _base, _fragment, index) => String(schema.$id ?? `Schema${index}`) },
  });
  await app.register(async (docs) => {
    docs.addHook('onRoute', (route) => {
      route.config = { ...route.config, open: true };
    });
    docs.get('/openapi.json', { schema: { hide: true } }, async () => app.swagger());
    await docs.register(swaggerUi, { routePrefix: '/docs', theme: { title: 'Sheaf' } });
  });
}
