import { type ModelUsage, messageOf } from '@sheaf/contract';
import type { Services } from '../services.ts';

/** Adds to a tenant's use of today. Nothing waits for the write, and no job fails for want of it. */
export function countUsage(
  { store, log }: Services,
  tenant: string,
  { pages, usage }: { pages: number; usage?: ModelUsage },
): void {
  store.usage
    .add(tenant, pages, usage)
    .catch((error) => log.warn({ cause: messageOf(error) }, 'could not count usage'));
}
