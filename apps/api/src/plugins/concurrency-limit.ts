import { SheafError } from '@sheaf/contract';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';

// Most calls end within this time.
const PLACE_RETRY_SECONDS = 1;

const placesHeld = new WeakMap<FastifyRequest, () => Promise<unknown>>();

function leavePlace(request: FastifyRequest): Promise<unknown> | undefined {
  const leave = placesHeld.get(request);
  placesHeld.delete(request);
  return leave?.();
}

async function inPlace({ store }: ApiContext, request: FastifyRequest, reply: FastifyReply, work: () => unknown) {
  const { tenant } = request;
  const leave = await store.allowances.takePlace(tenant, 'calls');
  if (!leave) {
    reply.header('retry-after', PLACE_RETRY_SECONDS);
    const most = store.keyRing.limitsOf(tenant).concurrency;
    throw new SheafError('CONCURRENCY_LIMIT', `This key may have ${most} calls running at once. Wait for one to end.`);
  }
  placesHeld.set(request, leave);
  try {
    return await work();
  } finally {
    await leavePlace(request);
  }
}

/** Holds each tenant to its number of POSTs at once. */
export function limitConcurrency(app: FastifyInstance, context: ApiContext): void {
  // The place is free before the answer leaves, so a caller who sends one call after another is never refused.
  app.addHook('onSend', (request, _reply, _payload, done) => {
    const leaving = leavePlace(request);
    if (leaving) leaving.then(() => done());
    else done();
  });

  app.addHook('onRoute', (route) => {
    if (route.method !== 'POST' || route.config?.relays) return;
    const { handler } = route;
    // The place is held round the handler, not the connection: a caller who hangs up leaves the job running.
    route.handler = async function (request, reply) {
      const work = () => handler.call(this, request, reply);
      const isLimited = request.tenant && context.store.keyRing.limitsOf(request.tenant).concurrency;
      return isLimited ? inPlace(context, request, reply, work) : work();
    };
  });
}
