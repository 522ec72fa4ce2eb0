import cors from '@fastify/cors';
import { isLoopback, KEYLESS_TENANT, SheafError } from '@sheaf/contract';
import type { KeyRing } from '@sheaf/store';
import type { FastifyInstance, FastifyRequest } from 'fastify';

declare module 'fastify' {
  interface FastifyRequest {
    tenant: string;
  }
  interface FastifyContextConfig {
    /** The route tells nothing about any tenant, so it needs no key. */
    open?: boolean;
    /** The route takes websockets. One with no good key arrives with no tenant, to be closed with the code for that. */
    watchable?: boolean;
  }
}

const bearerKey = ({ headers }: FastifyRequest) => /^Bearer +(\S+) *$/i.exec(headers.authorization ?? '')?.[1];

const isWatcher = (request: FastifyRequest) => request.ws && request.routeOptions.config.watchable;

/** A browser's websocket cannot send headers, so its key comes as the protocol. */
function keysOffered(request: FastifyRequest): string[] {
  const protocols = isWatcher(request) ? (request.headers['sec-websocket-protocol']?.split(',') ?? []) : [];
  return [...protocols, bearerKey(request)].flatMap((key) => key?.trim() || []);
}

function tenantOf(request: FastifyRequest, ring: KeyRing): string | undefined {
  if (!ring.isLocked) return KEYLESS_TENANT;
  return keysOffered(request)
    .map((key) => ring.tenantOf(key))
    .find(Boolean);
}

async function authenticate(request: FastifyRequest, ring: KeyRing): Promise<string> {
  const known = tenantOf(request, ring);
  if (known) return known;
  const hasKey = keysOffered(request).length > 0;
  // The key may be newer than this process's copy.
  if (hasKey) await ring.refresh();
  const tenant = tenantOf(request, ring);
  if (tenant || isWatcher(request)) return tenant ?? '';
  throw new SheafError(
    'UNAUTHORIZED',
    hasKey
      ? 'This API key is not known, or was revoked. Use one of those in SHEAF_API_KEYS, or from "sheaf keys create".'
      : 'No API key was sent. Send the header "Authorization: Bearer <key>".',
  );
}

/** With no keys, these checks are all that stops a web page from using the server through its visitor's browser. */
function refuseForeigners({ headers, hostname, host }: FastifyRequest): void {
  const refuse = (header: string) =>
    new SheafError(
      'FOREIGN_ORIGIN',
      `With no API keys, Sheaf answers only this machine, and the ${header} header names another site. Run "sheaf keys create", or set SHEAF_API_KEYS, to allow it.`,
    );
  if (!isLoopback(hostname.toLowerCase())) throw refuse('Host');
  const { origin } = headers;
  if (origin !== undefined && origin !== `http://${host}`) throw refuse('Origin');
}

/** For an answer that lasts: calls `end` once the request would no longer be let in. Gives the way to stop watching. */
export function whenLockedOut(request: FastifyRequest, ring: KeyRing, end: () => void): () => void {
  const check = () => tenantOf(request, ring) === request.tenant || end();
  check();
  return ring.onChange(check);
}

/** Gives every request its tenant. A route needs a key unless it says that it is open. */
export async function guardAccess(app: FastifyInstance, ring: KeyRing): Promise<void> {
  app.decorateRequest('tenant', '');
  await app.register(cors, {
    origin: (_origin, answer) => answer(null, ring.isLocked && '*'),
    methods: ['GET', 'POST', 'PUT', 'DELETE'],
    exposedHeaders: ['content-disposition', 'retry-after', 'x-export-partial', 'x-job-status'],
  });
  app.addHook('onRequest', async (request) => {
    const { open } = request.routeOptions.config;
    if (ring.catchingUp && !open) await ring.catchingUp;
    if (!ring.isLocked) refuseForeigners(request);
    if (!open) request.tenant = await authenticate(request, ring);
  });
}
