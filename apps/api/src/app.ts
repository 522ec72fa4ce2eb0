import { LIMITS } from '@sheaf/contract';
import Fastify, { type FastifyBaseLogger, type FastifyInstance, LogController } from 'fastify';
import type { ApiContext } from './context.ts';
import { acceptWebSockets, WebSocketOnlyUpgrade } from './jobs/websockets.ts';
import { measureApi } from './load/metrics.ts';
import { guardAccess } from './plugins/access.ts';
import { limitConcurrency } from './plugins/concurrency-limit.ts';
import { answerClientError, answerError, answerNotFound } from './plugins/error-answers.ts';
import { readBodiesAsJson } from './plugins/json-body.ts';
import { publishOpenApi } from './plugins/openapi.ts';
import { limitRates } from './plugins/rate-limit.ts';
import { logRequests, requestIdOf } from './plugins/request-log.ts';
import { artifactRoutes } from './routes/artifacts.ts';
import { batchRoutes } from './routes/batch.ts';
import { consoleRoutes } from './routes/console.ts';
import { crawlRoutes } from './routes/crawl.ts';
import { crawlPreviewRoutes } from './routes/crawl-preview.ts';
import { dailyUsageRoutes } from './routes/daily-usage.ts';
import { enrichRoutes } from './routes/enrich.ts';
import { exportRoutes } from './routes/export.ts';
import { extractRoutes } from './routes/extract.ts';
import { extractorRoutes } from './routes/extractors.ts';
import { healthRoutes } from './routes/health.ts';
import { jobEventRoutes } from './routes/job-events.ts';
import { jobSearchRoutes } from './routes/job-search.ts';
import { jobStatusRoutes } from './routes/job-status.ts';
import { jobRoutes } from './routes/jobs.ts';
import { learnRoutes } from './routes/learn.ts';
import { mapRoutes } from './routes/map.ts';
import { markdownRoutes } from './routes/markdown.ts';
import { mcpRoutes } from './routes/mcp.ts';
import { metricsRoutes } from './routes/metrics.ts';
import { parseRoutes } from './routes/parse.ts';
import { queryRoutes } from './routes/query.ts';
import { savedQueryRoutes } from './routes/saved-queries.ts';
import { scrapeRoutes } from './routes/scrape.ts';
import { searchRoutes } from './routes/search.ts';
import { sessionRoutes } from './routes/sessions.ts';
import { usageRoutes } from './routes/usage.ts';
import { webhookRoutes } from './routes/webhooks.ts';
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
    http: { IncomingMessage: WebSocketOnlyUpgrade },
    return503OnClosing: false,
  });
  app.setValidatorCompiler(createValidatorCompiler());
  // Response schemas describe; they must not drop or reshape what a page or a user's schema put in a result.
  app.setSerializerCompiler(() => (value) => JSON.stringify(value));
  app.setErrorHandler(answerError);
  app.setNotFoundHandler(answerNotFound);
  logRequests(app);
  readBodiesAsJson(app);
  await acceptWebSockets(app);
  await guardAccess(app, context.store.keyRing);
  // First, so that a refusal for overload spends nothing of a key's limits.
  context.intake.guard(app);
  limitRates(app, context);
  limitConcurrency(app, context);
  measureApi(app, context);
  await publishOpenApi(app);
  consoleRoutes(app);
  healthRoutes(app, context);
  metricsRoutes(app, context);
  scrapeRoutes(app, context);
  artifactRoutes(app, context);
  batchRoutes(app, context);
  crawlRoutes(app, context);
  jobStatusRoutes(app, context);
  jobRoutes(app, context);
  jobEventRoutes(app, context);
  exportRoutes(app, context);
  jobSearchRoutes(app, context);
  usageRoutes(app, context);
  dailyUsageRoutes(app, context);
  crawlPreviewRoutes(app, context);
  extractRoutes(app, context);
  enrichRoutes(app, context);
  extractorRoutes(app, context);
  learnRoutes(app, context);
  mapRoutes(app, context);
  searchRoutes(app, context);
  sessionRoutes(app, context);
  webhookRoutes(app, context);
  markdownRoutes(app, context);
  queryRoutes(app, context);
  savedQueryRoutes(app, context);
  mcpRoutes(app, context);
  await parseRoutes(app, context);
  return app;
}
