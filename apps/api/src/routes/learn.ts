import { randomUUID } from 'node:crypto';
import {
  definitionOf,
  ExtractorParams,
  type Knowledge,
  LearnAnswer,
  LearnBody,
  type LearnExample,
  type LearnJob,
  LIMITS,
  parsePageUrl,
  resolveScrapeOptions,
  SheafError,
} from '@sheaf/contract';
import type { FastifyInstance } from 'fastify';
import type { ApiContext } from '../context.ts';
import { resultOfJob } from '../jobs/answer.ts';
import { describeIn } from './describe.ts';
import { checkExtractorName } from './extractors.ts';

function checked(example: LearnExample, index: number): LearnExample {
  if (example.url !== undefined) return { ...example, url: parsePageUrl(example.url) };
  if (example.html !== undefined) return example;
  throw new SheafError('BAD_REQUEST', `examples[${index}] has no page. Give it a url or html.`);
}

export function learnRoutes(app: FastifyInstance, context: ApiContext): void {
  const { extractors, lessons, uploads } = context.store;

  app.post<{ Params: ExtractorParams; Body: LearnBody }>(
    '/v2/extractors/:name/learn',
    {
      bodyLimit: LIMITS.learnRequestBytes,
      schema: {
        ...describeIn('Extractors')('learnExtractor', 'Learn an extractor from examples', LearnAnswer),
        params: ExtractorParams,
        body: LearnBody,
      },
    },
    async (request) => {
      const { tenant, params } = request;
      const { examples, urlPatterns, timeout, origin, integration, ...asked } = request.body;
      checkExtractorName(params.name);
      const strategy = examples.some(({ values }) => values === undefined) ? 'model' : 'page';
      const options = resolveScrapeOptions({ formats: [{ type: 'json', ...asked, strategy }], timeout });
      const job: LearnJob = { kind: 'learn', id: randomUUID(), tenant, requestId: request.id, options };
      await uploads.put(job, Buffer.from(JSON.stringify(examples.map(checked))));
      const result: Knowledge = JSON.parse((await resultOfJob(context, request, job)).toString());
      const { selectors, learned, ...report } = result;

      // Saved here and not by the worker, so that a caller who was told of a failure finds nothing changed.
      const earlier = await extractors.find(tenant, params.name);
      const { version } = await extractors.save(tenant, params.name, {
        ...(earlier && !earlier.builtIn && definitionOf(earlier)),
        ...asked,
        ...(urlPatterns && { urlPatterns }),
        selectors,
        learned,
      });
      await lessons.erase({ tenant, owner: { extractor: params.name } });
      return { success: true, data: { selectors, version, ...report } };
    },
  );
}
