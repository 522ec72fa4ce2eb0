import {
  type BulkJob,
  checkSizes,
  columnsOfRows,
  EnrichBody,
  EnrichStatusAnswer,
  type Format,
  IdParams,
  JobCancelledAnswer,
  JobStartedAnswer,
  LIMITS,
  modelSetUpOf,
  needsAnyModel,
  PageQuery,
  pinModels,
  planSteps,
  resolveWebhook,
  SheafError,
} from '@sheaf/contract';
import { jobNotFound } from '@sheaf/store';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { unpricedWarnings } from '../enrich/prices.ts';
import { openSource, type Source } from '../enrich/source.ts';
import { enrichStatus } from '../enrich/status.ts';
import { checkInWorker } from '../jobs/admission.ts';
import { sendWithData } from '../jobs/answer.ts';
import { jobIdentity, paceOf, startedAnswer } from '../jobs/bulk-job.ts';
import { claimJobId } from '../jobs/job-id.ts';
import { nextUrl, windowOf } from '../jobs/paging.ts';
import { nameOf, requireBulk } from '../jobs/read-job.ts';
import { jsonArray, readDocuments } from '../jobs/status-page.ts';
import { describeIn } from './describe.ts';

const describe = describeIn('Enrich');
// Rows are far smaller than documents. A page's limit in bytes holds all the same.
const PAGE_ROWS = 1000;

type Start = FastifyRequest<{ Body: EnrichBody }>;
type Paged = { Params: IdParams; Querystring: PageQuery };

async function sourceOf(context: ApiContext, { tenant, body: { rows, from } }: Start): Promise<Source> {
  if (from && !rows) return openSource(context, tenant, from);
  if (from || !rows) throw new SheafError('BAD_REQUEST', 'Give either rows, or from with the id of an earlier job.');
  const columns = columnsOfRows(rows);
  if (columns.length > LIMITS.recordColumns) {
    const cure = 'Put keys that vary under one column.';
    throw new SheafError('BAD_REQUEST', `rows have ${columns.length} columns, over ${LIMITS.recordColumns}. ${cure}`);
  }
  return { columns, rowCount: rows.length };
}

async function startEnrich(context: ApiContext, request: Start) {
  const { store, settings } = context;
  const { rows, budget = {}, ...body } = request.body;
  const source = await sourceOf(context, request);
  // A fault in the plan is named before a missing model is.
  planSteps(body.steps, source.columns);
  checkSizes(body.steps, source.rowCount ?? 1);
  const setUps = [modelSetUpOf(settings), ...(await store.liveWorkers())];
  const { steps, columns } = planSteps(pinModels(setUps, body.steps), source.columns);
  const formats: Format[] = [{ type: 'enrich', steps: body.steps }];
  if (needsAnyModel(formats)) await store.allowances.requireBudget(request.tenant);
  await checkInWorker(context, request, formats);
  const warnings = budget.cost ? unpricedWarnings(settings, steps) : [];
  const webhook = resolveWebhook(body.webhook, warnings);

  const { id } = await claimJobId(context, request);
  const enrich = { columns, steps: steps.map(({ type, as }) => ({ type, as })), from: source.from };
  const job: BulkJob = { ...jobIdentity(request, id), kind: 'enrich', enrich, webhook, warnings };
  const { maxConcurrency } = paceOf(settings, LIMITS.enrichJobRows, body);
  await store.enrichControl.start(job, { steps, rows, budget, maxConcurrency });
  return startedAnswer(request, settings, job);
}

async function requireEnrich(context: ApiContext, request: FastifyRequest<{ Params: IdParams }>) {
  const state = await requireBulk(context, nameOf(request));
  if (!state.job.enrich) throw jobNotFound();
  return { state, plan: state.job.enrich };
}

async function readEnrich(context: ApiContext, request: FastifyRequest<Paged>, reply: FastifyReply) {
  const { state, plan } = await requireEnrich(context, request);
  const { skip, count } = windowOf(request.query, PAGE_ROWS);
  const fields = await enrichStatus(context, state, plan, skip === 0);
  const rows = await readDocuments(context, state, skip, count);
  const end = skip + rows.length;
  const next = rows.length && end < state.completed ? nextUrl(context, request, end) : undefined;
  return sendWithData(reply, { ...fields, next }, jsonArray(rows));
}

export function enrichRoutes(app: FastifyInstance, context: ApiContext): void {
  const start = describe('startEnrich', "Add columns to rows, or to an earlier job's results", JobStartedAnswer);
  app.post<{ Body: EnrichBody }>('/v2/enrich', { schema: { ...start, body: EnrichBody } }, (request) =>
    startEnrich(context, request),
  );

  const read = describe('getEnrich', "Read an enrich job's status and rows", EnrichStatusAnswer);
  app.get<Paged>(
    '/v2/enrich/:id',
    { schema: { ...read, params: IdParams, querystring: PageQuery } },
    (request, reply) => readEnrich(context, request, reply),
  );

  const cancel = describe('cancelEnrich', 'Cancel an enrich job', JobCancelledAnswer);
  app.delete<{ Params: IdParams }>('/v2/enrich/:id', { schema: { ...cancel, params: IdParams } }, async (request) => {
    await context.store.bulkControl.cancel((await requireEnrich(context, request)).state.job);
    return { success: true, status: 'cancelled' };
  });
}
