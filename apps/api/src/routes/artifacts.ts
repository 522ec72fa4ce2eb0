import { ERROR_ANSWERS, FileAnswer, IdParams, makesCaptures, type ScrapeOptions, SheafError } from '@sheaf/contract';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { publicUrl } from '../public-url.ts';

const FOLDER = '/v2/artifacts/';

/** Workers do not know the public address, so it travels with the options. */
export const withArtifactsUrl = (
  { settings }: ApiContext,
  request: FastifyRequest,
  options: ScrapeOptions,
): ScrapeOptions =>
  makesCaptures(options) ? { ...options, artifactsUrl: publicUrl(request, settings, FOLDER) } : options;

export function artifactRoutes(app: FastifyInstance, { store }: ApiContext): void {
  const schema = {
    operationId: 'getArtifact',
    summary: 'Download a screenshot or a PDF',
    tags: ['Scrape'],
    security: [],
    params: IdParams,
    response: { 200: FileAnswer, ...ERROR_ANSWERS },
  };
  app.get<{ Params: IdParams }>(`${FOLDER}:id`, { config: { open: true }, schema }, async (request, reply) => {
    const file = await store.artifacts.get(request.params.id);
    if (!file) {
      throw new SheafError(
        'ARTIFACT_NOT_FOUND',
        'No file has this address. It may have expired: scrape the page again.',
      );
    }
    const headers = { 'x-content-type-options': 'nosniff', 'cache-control': 'private, no-store' };
    return reply.type(file.contentType).headers(headers).send(file.bytes);
  });
}
