import { Readable } from 'node:stream';
import { IdParams, JobEventsAnswer, SheafError } from '@sheaf/contract';
import { jobNotFound } from '@sheaf/store';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { findEventLog, streamEvents } from '../jobs/event-stream.ts';
import { nameOf } from '../jobs/read-job.ts';
import { whenLockedOut } from '../plugins/access.ts';
import { describeIn } from './describe.ts';

const STREAM_HEADERS = {
  'content-type': 'text/event-stream; charset=utf-8',
  // Both ask a proxy to pass each event on as it comes.
  'cache-control': 'no-cache, no-transform',
  'x-accel-buffering': 'no',
};

function lastEventId({ headers }: FastifyRequest, last: number): number {
  const given = String(headers['last-event-id'] || 0);
  if (/^\d+$/.test(given) && Number(given) <= last) return Number(given);
  throw new SheafError('BAD_REQUEST', `Last-Event-ID must be the id of an event of this job, from 1 to ${last}.`);
}

export function jobEventRoutes(app: FastifyInstance, context: ApiContext): void {
  const streams = new Set<() => void>();
  app.addHook('preClose', async () => {
    for (const end of streams) end();
  });

  const schema = { ...describeIn('Jobs')('watchJob', "Stream a job's events", JobEventsAnswer), params: IdParams };
  app.get<{ Params: IdParams }>('/v2/jobs/:id/events', { schema, exposeHeadRoute: false }, async (request, reply) => {
    const ending = new AbortController();
    const end = () => {
      ending.abort();
      streams.delete(end);
      // A reader who has stalled would never take the last bytes.
      if (reply.raw.writableNeedDrain) reply.raw.destroy();
    };
    streams.add(end);
    reply.raw.once('close', end);
    if (!reply.raw.destroyed) reply.raw.once('close', whenLockedOut(request, context.store.keyRing, end));

    const name = nameOf(request);
    const log = await findEventLog(context, name);
    if (!log) throw jobNotFound();
    const after = lastEventId(request, log.last);
    // This is what stops an EventSource from connecting again.
    if (log.hasEnded && after === log.last) return reply.code(204).send();
    const events = streamEvents(context, name, after, ending.signal);
    return reply.headers(STREAM_HEADERS).send(Readable.from(events, { objectMode: false }));
  });
}
