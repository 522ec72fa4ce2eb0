import type { Settings } from '@sheaf/contract';
import type { FastifyRequest } from 'fastify';

const firstValue = (header: string | string[] | undefined) => [header].flat()[0]?.split(',', 1)[0]?.trim();

/** An address for `path` that works for this caller. Forwarded headers are safe to trust: only their sender sees it. */
export function publicUrl(request: FastifyRequest, settings: Settings, path: string): string {
  if (settings.publicUrl) return settings.publicUrl + path;
  const scheme = firstValue(request.headers['x-forwarded-proto']) === 'https' ? 'https' : 'http';
  return `${scheme}://${firstValue(request.headers['x-forwarded-host']) || request.host}${path}`;
}
