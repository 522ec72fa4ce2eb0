import {
  type BulkName,
  DeliveryAnswer,
  DeliveryListAnswer,
  DeliveryParams,
  deliveryIdOf,
  IdParams,
  PageQuery,
  parseDeliveryId,
  SheafError,
  type WebhookDelivery,
  WebhookSecretAnswer,
} from '@sheaf/contract';
import { jobNotFound, type LogEntry, type SigningSecrets } from '@sheaf/store';
import type { FastifyInstance, FastifyReply } from 'fastify';
import type { ApiContext } from '../context.ts';
import { nextUrl, windowOf } from '../jobs/paging.ts';
import { describeIn } from './describe.ts';

const describe = describeIn('Webhooks');
// About 300 KB of answer.
const DELIVERIES_PER_PAGE = 1000;

const timeOf = (epochMs: number | undefined) => (epochMs ? new Date(epochMs).toISOString() : undefined);

const deliveryOf = (jobId: string, number: number, entry: LogEntry): WebhookDelivery => ({
  id: deliveryIdOf(jobId, number, entry.digest),
  type: entry.type,
  status: entry.status,
  attempts: entry.attempts,
  createdAt: new Date(entry.createdAt).toISOString(),
  lastAttemptAt: timeOf(entry.lastAttemptAt),
  lastStatusCode: entry.lastStatusCode,
  lastError: entry.lastError,
  nextAttemptAt: timeOf(entry.nextAttemptAt),
});

/** The log of a job that has no webhook, or no event yet. */
async function emptyLog({ store }: ApiContext, job: BulkName) {
  if (!(await store.bulk.state(job)) && !(await store.records.read(job))) throw jobNotFound();
  return { total: 0, pending: 0, entries: [] };
}

function deliveryRoutes(app: FastifyInstance, context: ApiContext): void {
  const { webhooks } = context.store;

  app.get<{ Params: IdParams; Querystring: PageQuery }>(
    '/v2/jobs/:id/deliveries',
    {
      schema: {
        ...describe('listDeliveries', "Read a job's webhook deliveries", DeliveryListAnswer),
        params: IdParams,
        querystring: PageQuery,
      },
    },
    async (request) => {
      const job = { tenant: request.tenant, id: request.params.id };
      const { skip, count } = windowOf(request.query, DELIVERIES_PER_PAGE);
      const { total, pending, entries } = (await webhooks.list(job, skip, count)) ?? (await emptyLog(context, job));
      const data = entries.map((entry, offset) => deliveryOf(job.id, skip + offset + 1, entry));
      const end = skip + data.length;
      return { success: true, total, pending, data, next: end < total ? nextUrl(context, request, end) : undefined };
    },
  );

  app.post<{ Params: DeliveryParams }>(
    '/v2/jobs/:id/deliveries/:deliveryId/redeliver',
    { schema: { ...describe('redeliver', 'Send an event again', DeliveryAnswer), params: DeliveryParams } },
    async ({ tenant, params: { id, deliveryId } }) => {
      const { number, digest } = parseDeliveryId(id, deliveryId) ?? {};
      const entry = number && (await webhooks.redeliver({ tenant, id }, number, digest));
      if (entry) return { success: true, data: deliveryOf(id, number, entry) };
      throw new SheafError('DELIVERY_NOT_FOUND', 'This job has no such delivery. Take an id from its deliveries.');
    },
  );
}

function sendSecret(reply: FastifyReply, { current, previous }: SigningSecrets) {
  const data = { secret: current, previousExpiresAt: timeOf(previous?.until) };
  return reply.header('cache-control', 'no-store').send({ success: true, data });
}

function secretRoutes(app: FastifyInstance, { store, settings }: ApiContext): void {
  const { webhookSecret: configured } = settings;

  app.get(
    '/v2/webhooks/secret',
    { schema: describe('getWebhookSecret', 'Read the secret that signs your events', WebhookSecretAnswer) },
    async ({ tenant }, reply) => {
      const secrets = await store.webhookSecrets.read(tenant, configured);
      if (secrets.current !== configured || !store.keyRing.hasSeveralTenants) return sendSecret(reply, secrets);
      throw new SheafError(
        'WEBHOOK_SECRET_SHARED',
        "SHEAF_WEBHOOK_SECRET signs other tenants' events too, so it is not shown. POST /v2/webhooks/secret/rotate gives you a secret of your own.",
      );
    },
  );

  app.post(
    '/v2/webhooks/secret/rotate',
    { schema: describe('rotateWebhookSecret', 'Replace the secret that signs your events', WebhookSecretAnswer) },
    async ({ tenant }, reply) => sendSecret(reply, await store.webhookSecrets.rotate(tenant, configured)),
  );
}

export function webhookRoutes(app: FastifyInstance, context: ApiContext): void {
  deliveryRoutes(app, context);
  secretRoutes(app, context);
}
