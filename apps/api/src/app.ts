import { LIMITS } from '@sheaf/contract';
import Fastify, { type FastifyBaseLogger, type FastifyInstance, LogController } from 'fastify';
import type { ApiContext } from './context.ts';
import { guardAccess } from './plugins/access.ts';
import { answerClientError, answerError, answerNotFound } from './plugins/error-answers.ts';
import { readBodiesAsJson } from './plugins/json-body.ts';
import { publishOpenApi } from './plugins/openapi.ts';
import { logRequests, requestIdOf } from './plugins/request-log.ts';
import { extractorRoutes } from './routes/extractors.ts';
import { healthRoutes } from './routes/health.ts';
import { jobStatusRoutes } from './routes/job-status.ts';
import { markdownRoutes } from './routes/markdown.ts';
import { parseRoutes } from './routes/parse.ts';
import { scrapeRoutes } from './routes/scrape.ts';
import { createValidatorCompiler } from './validation/compiler.ts';

// A client that has not sent its whole request by then is holding a socket for nothing.
const REQUEST_ARRIVAL_MS = 120_000;

export async function buildApp(context: ApiContext, log: FastifyBaseLogger): Promise<FastifyInstance> {
  const app = Fastify({
    loggerInstance: log,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: requestIdOf,
    bodyLimit: LIMITS.requestBytes,
    requestTimeout: REQUEST_ARRIVAL_MS,
    routerOptions: { ignoreTrailingSlash: true, ignoreDuplicateSlashes: true },
    frameworkErrors: answerError,
    clientErrorHandler: answerClientError,
    return503OnClosing: false,
  });
  app.setValidatorCompiler(createValidatorCompiler());
  // Response schemas describe; they must not drop or reshape what a page or a user's schema put in a result.
  app.setSerializerCompiler(() => (value) => JSON.stringify(value));
  app.setErrorHandler(answerError);
  app.setNotFoundHandler(answerNotFound);
  logRequests(app);
  readBodiesAsJson(app);
  await guardAccess(app, context.settings);
  await publishOpenApi(app);
  healthRoutes(app, context);
  scrapeRoutes(app, context);
  jobStatusRoutes(app, context);
  extractorRoutes(app, context);
  markdownRoutes(app, context);
  await parseRoutes(app, context);
  return app;
}
