import { randomUUID } from 'node:crypto';
import {
  AnyObject,
  DEFAULT_TIMEOUT_MS,
  FromJsonAnswer,
  FromJsonBody,
  type FromJsonJob,
  LIMITS,
  MarkdownAnswer,
  MarkdownBody,
  type MarkdownFormat,
  type MarkdownJob,
  resolveFormats,
  TREE_SCHEMA,
} from '@sheaf/contract';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { answerWithResult } from '../jobs/answer.ts';
import { describeIn } from './describe.ts';

const describe = describeIn('Markdown');

// These jobs change nothing and cost nothing, so an idempotency key has nothing to guard.
const identity = (request: FastifyRequest) => ({ id: randomUUID(), tenant: request.tenant, requestId: request.id });

export function markdownRoutes(app: FastifyInstance, context: ApiContext): void {
  const store = (job: MarkdownJob | FromJsonJob, input: unknown) =>
    context.store.uploads.put(job, Buffer.from(JSON.stringify(input)));

  app.post<{ Body: MarkdownBody }>(
    '/v2/markdown',
    {
      bodyLimit: LIMITS.markdownRequestBytes,
      schema: {
        ...describe('analyzeMarkdown', 'Make structure formats of Markdown that you have', MarkdownAnswer),
        body: MarkdownBody,
      },
    },
    async (request, reply) => {
      const { markdown, formats: given, timeout = DEFAULT_TIMEOUT_MS } = request.body;
      const formats = resolveFormats<MarkdownFormat>(given?.length ? given : ['tree']);
      const job: MarkdownJob = { kind: 'markdown', ...identity(request), options: { formats, timeout } };
      await store(job, markdown);
      return answerWithResult(context, request, reply, job);
    },
  );

  app.post<{ Body: FromJsonBody }>(
    '/v2/markdown/from-json',
    {
      schema: { ...describe('markdownFromJson', 'Write a JSON value as Markdown', FromJsonAnswer), body: FromJsonBody },
    },
    async (request, reply) => {
      const job: FromJsonJob = { kind: 'fromJson', ...identity(request), options: { timeout: DEFAULT_TIMEOUT_MS } };
      await store(job, request.body.value);
      return answerWithResult(context, request, reply, job);
    },
  );

  const treeSchema = describe(
    'getTreeSchema',
    "Get the document tree's JSON Schema",
    AnyObject({ description: 'The schema.' }),
  );
  app.get(
    '/v2/markdown/schema',
    { config: { open: true }, schema: { ...treeSchema, security: [] } },
    async () => TREE_SCHEMA,
  );
}
