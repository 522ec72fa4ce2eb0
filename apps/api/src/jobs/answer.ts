import { type Job, type MapJob, mergeJsonObjects, type SearchJob, SheafError } from '@sheaf/contract';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { publicUrl } from '../public-url.ts';
import { awaitJob } from './await-job.ts';
import { claimJobId } from './job-id.ts';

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
    if (job.kind !== 'scrape' && job.kind !== 'parse')
      return new SheafError('SERVICE_UNAVAILABLE', 'Sheaf is stopping. Try again.');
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

/** Runs a job while its caller waits. Gives its result's JSON, or throws its error. */
export async function resultOfJob(
  context: ApiContext,
  request: FastifyRequest,
  job: Job,
  isRepeat = false,
): Promise<Buffer> {
  const finished = await awaitJob(context, { ...job, deadline: Date.now() + job.options.timeout }, isRepeat);
  if (finished?.status === 'completed') return finished.resultJson;
  const failure = finished?.failure ?? (await whyUnfinished(context, request, job)).toFailure();
  throw SheafError.from(
    job.kind === 'map' && failure.code === 'SCRAPE_TIMEOUT' ? { ...failure, code: 'MAP_TIMEOUT' } : failure,
  );
}

export async function answerWithResult(
  context: ApiContext,
  request: FastifyRequest,
  reply: FastifyReply,
  job: Job,
  isRepeat = false,
) {
  return sendWithData(reply, { success: true }, await resultOfJob(context, request, job, isRepeat));
}

type Asked<Kind> = Kind extends unknown ? Omit<Kind, 'id' | 'tenant' | 'requestId'> : never;

/** For a map or a search, whose result's keys stand beside `success`, not under `data`. */
export async function answerWithFields(
  context: ApiContext,
  request: FastifyRequest,
  reply: FastifyReply,
  asked: Asked<MapJob | SearchJob>,
) {
  const { id, isRepeat } = await claimJobId(context, request);
  const result = await resultOfJob(
    context,
    request,
    { ...asked, id, tenant: request.tenant, requestId: request.id },
    isRepeat,
  );
  return reply
    .type('application/json; charset=utf-8')
    .send(mergeJsonObjects(JSON.stringify({ success: true, id }), result.toString()));
}
