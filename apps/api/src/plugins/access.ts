import { createHash } from 'node:crypto';
import cors from '@fastify/cors';
import { isLoopback, type Settings, SheafError } from '@sheaf/contract';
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

const KEYLESS_TENANT = 'local';
const TENANT_ID_LENGTH = 32;

// Digests are compared, so the time taken says nothing about a key.
const tenantOfKey = (key: string) => createHash('sha256').update(key).digest('hex').slice(0, TENANT_ID_LENGTH);

const bearerKey = ({ headers }: FastifyRequest) => /^Bearer +(\S+) *$/i.exec(headers.authorization ?? '')?.[1];

/** A browser's websocket cannot send headers, so its key comes as the protocol. */
function tenantOfSocket(request: FastifyRequest, tenants: Set<string>): string {
  const offered = [...(request.headers['sec-websocket-protocol']?.split(',') ?? []), bearerKey(request) ?? ''];
  return offered.map((key) => tenantOfKey(key.trim())).find((tenant) => tenants.has(tenant)) ?? '';
}

function authenticate(request: FastifyRequest, tenants: Set<string>): string {
  const key = bearerKey(request);
  if (!key) throw new SheafError('UNAUTHORIZED', 'No API key was sent. Send the header "Authorization: Bearer <key>".');
  const tenant = tenantOfKey(key);
  if (tenants.has(tenant)) return tenant;
  throw new SheafError('UNAUTHORIZED', 'This API key is not known. Use one of those in SHEAF_API_KEYS.');
}

/** With no keys, these checks are all that stops a web page from using the server through its visitor's browser. */
function refuseForeigners({ headers, hostname, host }: FastifyRequest): void {
  const refuse = (header: string) =>
    new SheafError(
      'FOREIGN_ORIGIN',
      `With no API keys, Sheaf answers only this machine, and the ${header} header names another site. Set SHEAF_API_KEYS to allow it.`,
    );
  if (!isLoopback(hostname.toLowerCase())) throw refuse('Host');
  const { origin } = headers;
  if (origin !== undefined && origin !== `http://${host}`) throw refuse('Origin');
}

/** Gives every request its tenant. A route needs a key unless it says that it is open. */
export async function guardAccess(app: FastifyInstance, settings: Settings): Promise<void> {
  const tenants = new Set(settings.apiKeys.map(tenantOfKey));
  app.decorateRequest('tenant', '');
  if (tenants.size)
    await app.register(cors, {
      methods: ['GET', 'POST', 'PUT', 'DELETE'],
      exposedHeaders: ['content-disposition', 'retry-after', 'x-export-partial', 'x-job-status'],
    });
  app.addHook('onRequest', async (request) => {
    if (!tenants.size) {
      refuseForeigners(request);
      request.tenant = KEYLESS_TENANT;
    } else if (request.ws && request.routeOptions.config.watchable) {
      request.tenant = tenantOfSocket(request, tenants);
    } else if (!request.routeOptions.config.open) {
      request.tenant = authenticate(request, tenants);
    }
  });
}
