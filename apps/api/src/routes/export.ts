import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Dataset, EXPORT_FILES, ExportAnswer, ExportQuery, IdParams, SheafError } from '@sheaf/contract';
import { exportDataset } from '@sheaf/dataset';
import { jobNotFound } from '@sheaf/store';
import type { FastifyInstance, FastifyReply } from 'fastify';
import type { ApiContext } from '../context.ts';
import { nameOf } from '../jobs/read-job.ts';
import { describeIn } from './describe.ts';

// How long an export works before other requests have their turn.
const TURN_MS = 5;

/** The same results, read in short turns, and only while the caller is there. */
function inTurns(dataset: Dataset, reply: FastifyReply): Dataset {
  return {
    ...dataset,
    async *each(from, count) {
      let turnEnd = performance.now() + TURN_MS;
      for await (const json of dataset.each(from, count)) {
        yield json;
        if (performance.now() < turnEnd) continue;
        await nextTurn();
        if (reply.raw.destroyed) throw new SheafError('BAD_REQUEST', 'The connection closed before the export ended.');
        turnEnd = performance.now() + TURN_MS;
      }
    },
  };
}

/** Makes the first chunk now, so that a failure up to there is still an error answer. A later one breaks the transfer. */
async function startStream(chunks: AsyncGenerator<Buffer>): Promise<Readable> {
  const first = await chunks.next();
  const stream = Readable.from(chunks, { objectMode: false });
  if (!first.done) stream.unshift(first.value);
  return stream;
}

export function exportRoutes(app: FastifyInstance, { store }: ApiContext): void {
  const schema = {
    ...describeIn('Jobs')('exportJob', "Download a job's results as one file", ExportAnswer),
    params: IdParams,
    querystring: ExportQuery,
  };
  app.get<{ Params: IdParams; Querystring: ExportQuery }>(
    '/v2/jobs/:id/export',
    // A HEAD would make the whole file only to drop it.
    { schema, exposeHeadRoute: false },
    async (request, reply) => {
      const dataset = await store.datasets.open(nameOf(request));
      if (!dataset) throw jobNotFound();
      const stream = await startStream(await exportDataset(inTurns(dataset, reply), request.query));
      const { contentType, extension } = EXPORT_FILES[request.query.format ?? 'ndjson'];
      return reply
        .type(extension === 'csv' ? `${contentType}; charset=utf-8` : contentType)
        .headers({
          'content-disposition': `attachment; filename="${encodeURIComponent(request.params.id)}.${extension}"`,
          'cache-control': 'private, no-store',
          'x-content-type-options': 'nosniff',
          'x-export-partial': String(dataset.status === 'scraping'),
          'x-job-status': dataset.status,
        })
        .send(stream);
    },
  );
}
