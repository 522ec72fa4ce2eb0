import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { SheafError } from '@sheaf/contract';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The route does its work by calling others, with `RELAYED`. It counts for the rate, and they for the concurrency. */
    relays?: boolean;
    /** Past the rate, it waits. At a 429 Firecrawl's clients give a job up, or take the pages so far for all of it. */
    polled?: boolean;
  }
}

/** Its value never leaves this process, so no client can send it. */
export const RELAYED = { 'x-relayed': randomUUID() };

// Even a rate of one a minute has a turn by then, and the 4.x client waits five minutes for an answer.
const POLL_PATIENCE_MS = 120_000;
// More jobs than a program follows at once. Each waiting poll holds a connection and asks Redis now and then.
const WAITING_POLLS = 50;

const pollsWaiting = new Map<string, number>();

/** Holds a poll until the rate lets it in, and gives 0; or gives what it would still have to wait. */
async function awaitTurn({ store, leaving }: ApiContext, { tenant, socket }: FastifyRequest, firstWaitMs: number) {
  const others = pollsWaiting.get(tenant) ?? 0;
  if (others >= WAITING_POLLS) return firstWaitMs;
  pollsWaiting.set(tenant, others + 1);
  const deadline = Date.now() + POLL_PATIENCE_MS;
  let waitMs = firstWaitMs;
  try {
    while (waitMs && Date.now() + waitMs < deadline) {
      await sleep(waitMs, undefined, { signal: leaving }).catch(() => {});
      if (leaving.aborted || socket.destroyed) break;
      waitMs = await store.allowances.takeRequests(tenant, 1);
    }
    return waitMs;
  } finally {
    pollsWaiting.set(tenant, (pollsWaiting.get(tenant) ?? 1) - 1);
  }
}

async function countRequests(context: ApiContext, request: FastifyRequest, reply: FastifyReply, count: number) {
  const [{ store }, { tenant }] = [context, request];
  let waitMs = await store.allowances.takeRequests(tenant, count);
  if (waitMs && request.routeOptions.config.polled) waitMs = await awaitTurn(context, request, waitMs);
  if (!waitMs) return;
  const seconds = Math.ceil(waitMs / 1000);
  reply.header('retry-after', seconds);
  const rate = store.keyRing.limitsOf(tenant).requestsPerMinute;
  throw new SheafError('RATE_LIMITED', `This key may send ${rate} requests a minute. Try again in ${seconds} s.`);
}

/** Holds each tenant to its rate of requests. */
export function limitRates(app: FastifyInstance, context: ApiContext): void {
  app.addHook('onRequest', async (request, reply) => {
    const { tenant, headers } = request;
    if (!tenant || headers['x-relayed'] === RELAYED['x-relayed']) return;
    if (context.store.keyRing.limitsOf(tenant).requestsPerMinute) await countRequests(context, request, reply, 1);
  });

  app.addHook('onRoute', (route) => {
    if (route.method !== 'POST' || !route.config?.relays) return;
    const { handler } = route;
    route.handler = async function (request, reply) {
      // A JSON-RPC batch is as many calls as it holds.
      const { body } = request;
      if (Array.isArray(body) && body.length > 1) await countRequests(context, request, reply, body.length - 1);
      return handler.call(this, request, reply);
    };
  });
}
