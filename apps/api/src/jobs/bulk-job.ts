import { type BulkJob, isRecord, refuseUnsupported, type Settings } from '@sheaf/contract';
import type { Pace } from '@sheaf/store';
import type { FastifyRequest } from 'fastify';
import { publicUrl } from '../public-url.ts';

// Enough to keep several hosts busy, and few enough that one job does not fill a worker.
const DEFAULT_CONCURRENCY = 32;

export function paceOf(settings: Settings, limit: number, input: { maxConcurrency?: number; delay?: number }): Pace {
  const { maxConcurrency = Math.max(DEFAULT_CONCURRENCY, settings.hostConcurrency), delay = 0 } = input;
  return { limit, maxConcurrency, perHost: settings.hostConcurrency, delayMs: Math.ceil(delay * 1000) };
}

export const jobIdentity = (
  { tenant, id: requestId }: FastifyRequest,
  id: string,
): Pick<BulkJob, 'id' | 'tenant' | 'requestId' | 'createdAt'> => ({
  id,
  tenant,
  requestId,
  createdAt: new Date().toISOString(),
});

/** Scrape options stand at the top of a batch, and under `scrapeOptions` elsewhere. */
export async function refuseUnsupportedOptions({ body }: FastifyRequest): Promise<void> {
  refuseUnsupported(body);
  if (isRecord(body)) refuseUnsupported(body.scrapeOptions);
}

export function startedAnswer(
  request: FastifyRequest,
  settings: Settings,
  { id, warnings }: Pick<BulkJob, 'id' | 'warnings'>,
  invalidURLs?: string[],
) {
  const url = publicUrl(request, settings, `${request.routeOptions.url}/${id}`);
  return { success: true, id, url, invalidURLs, warning: warnings.join(' ') || undefined };
}
