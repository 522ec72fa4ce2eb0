import multipart from '@fastify/multipart';
import {
  DocumentAnswer,
  ERROR_ANSWERS,
  FILE_KINDS,
  FileKindsAnswer,
  fetchOptionWarnings,
  LIMITS,
  ParseBody,
  type ParseJob,
  ParseUpload,
  parsePageUrl,
  refuseUnsupported,
  resolveScrapeOptions,
  SheafError,
} from '@sheaf/contract';
import type { FastifyInstance, FastifyReply, FastifyRequest, FastifySchema } from 'fastify';
import type { ApiContext } from '../context.ts';
import { answerWithResult } from '../jobs/answer.ts';
import { claimJobId } from '../jobs/job-id.ts';
import { readUpload, UPLOAD_LIMITS, type Upload } from '../plugins/upload.ts';

const uploads = new WeakMap<FastifyRequest, Upload>();

/** Leaves a form's options where a JSON body would be, so that one schema checks both. */
async function takeForm(request: FastifyRequest): Promise<void> {
  if (request.isMultipart()) {
    const { upload, options } = await readUpload(request);
    uploads.set(request, upload);
    request.body = options;
  }
  refuseUnsupported(request.body);
}

function contentOf(upload: Upload | undefined, { html }: ParseBody): Upload {
  if (upload && html === undefined) return upload;
  // The mark says that this is UTF-8 now, whatever its <meta> says that it once was.
  if (!upload && html !== undefined)
    return { bytes: Buffer.from(`\ufeff${html.replace(/^\ufeff/, '')}`), contentType: 'text/html' };
  throw new SheafError('BAD_REQUEST', 'Send either JSON with "html", or a multipart form with a part "file".');
}

async function parse(context: ApiContext, request: FastifyRequest<{ Body: ParseBody }>, reply: FastifyReply) {
  const { body, tenant } = request;
  const { bytes, ...file } = contentOf(uploads.get(request), body);
  const url = body.url === undefined ? '' : parsePageUrl(body.url);
  const options = resolveScrapeOptions(body);
  options.warnings.push(...fetchOptionWarnings(body));
  if (body.html !== undefined && options.encoding !== undefined) {
    options.encoding = undefined;
    options.warnings.push('encoding has no effect on html, which is text already. Upload the file instead.');
  }
  const { id, isRepeat } = await claimJobId(context, request, bytes);
  const sourceUrl = body.url ?? file.fileName ?? '';
  const job: ParseJob = { kind: 'parse', id, tenant, requestId: request.id, sourceUrl, url, options, ...file };
  // A repeat of a job that has a record is not run again, so nothing would clear its upload away.
  if (!isRepeat || !(await context.store.records.read(job))) await context.store.uploads.put(job, bytes);
  return answerWithResult(context, request, reply, job, isRepeat);
}

const withBothForms = ({ schema, url }: { schema: FastifySchema; url: string }) => {
  const content = { 'application/json': { schema: ParseBody }, 'multipart/form-data': { schema: ParseUpload } };
  return { url, schema: { ...schema, body: { content } } };
};

export async function parseRoutes(app: FastifyInstance, context: ApiContext): Promise<void> {
  await app.register(async (scope) => {
    await scope.register(multipart, { limits: UPLOAD_LIMITS });
    scope.post<{ Body: ParseBody }>(
      '/v2/parse',
      {
        bodyLimit: LIMITS.uploadBytes,
        preValidation: takeForm,
        config: { swaggerTransform: withBothForms },
        schema: {
          operationId: 'parse',
          summary: 'Read a file or HTML that you have',
          tags: ['Scrape'],
          body: ParseBody,
          response: { 200: DocumentAnswer, ...ERROR_ANSWERS },
        },
      },
      (request, reply) => parse(context, request, reply),
    );
  });
  const response = { 200: FileKindsAnswer, ...ERROR_ANSWERS };
  const schema = {
    operationId: 'listFileKinds',
    summary: 'List the kinds of file that can be read',
    tags: ['Scrape'],
    response,
  };
  app.get('/v2/parse/formats', { schema }, async () => ({ success: true, data: { formats: FILE_KINDS } }));
}
