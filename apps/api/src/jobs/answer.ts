import { type Job, SheafError } from '@sheaf/contract';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { publicUrl } from '../public-url.ts';
import { awaitJob } from './await-job.ts';

/** Sends `{…fields, "data": json}`, without parsing a result only to write it out again. */
export function sendWithData(reply: FastifyReply, fields: object, json: Buffer): FastifyReply {
  const head = Buffer.from(`${JSON.stringify(fields).slice(0, -1)},"data":`);
  return reply.type('application/json; charset=utf-8').send(Buffer.concat([head, json, Buffer.from('}')]));
}

async function whyUnfinished(
  { store, leaving, settings }: ApiContext,
  request: FastifyRequest,
  job: Job,
): Promise<SheafError> {
  if (leaving.aborted) {
    await store.records.create(job);
    const url = publicUrl(request, settings, `/v2/scrape/${job.id}`);
    return new SheafError('SERVICE_UNAVAILABLE', `Sheaf is stopping. The job is kept; look for its result at ${url}.`);
  }
  const cure = (await store.liveWorkers()).length
    ? 'The workers are busy: raise timeout, or add workers.'
    : 'No worker is running: start one with "sheaf worker".';
  const error = new SheafError(
    'SCRAPE_TIMEOUT',
    `No worker finished the job within ${job.options.timeout} ms. ${cure}`,
  );
  await store.records.fail(job, error.toFailure());
  return error;
}

/** Runs a job while its caller waits, and answers with its result or its error. */
export async function answerWithResult(
  context: ApiContext,
  request: FastifyRequest,
  reply: FastifyReply,
  job: Job,
  isRepeat = false,
) {
  const finished = await awaitJob(context, { ...job, deadline: Date.now() + job.options.timeout }, isRepeat);
  if (!finished) throw await whyUnfinished(context, request, job);
  if (finished.status === 'failed') throw SheafError.from(finished.failure);
  return sendWithData(reply, { success: true }, finished.resultJson);
}
