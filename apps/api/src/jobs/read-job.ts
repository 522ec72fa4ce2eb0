import type { BulkName } from '@sheaf/contract';
import { type BulkState, jobNotFound } from '@sheaf/store';
import type { FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';

/** A running job that has stood still for this long may have lost its lanes. Putting them back is harmless if not. */
const STANDSTILL_MS = 30_000;

export const nameOf = ({ tenant, params }: FastifyRequest<{ Params: { id: string } }>): BulkName => ({
  tenant,
  id: params.id,
});

/** The state of a bulk job. Whoever asks about a job that is stuck gets it going again. */
export async function findBulk({ store }: ApiContext, name: BulkName): Promise<BulkState | undefined> {
  const state = await store.bulk.state(name);
  if (state?.status === 'scraping' && Date.now() - state.touchedAt > STANDSTILL_MS) await store.lanes.revive(name);
  return state;
}

export async function requireBulk(context: ApiContext, name: BulkName): Promise<BulkState> {
  const state = await findBulk(context, name);
  if (!state) throw jobNotFound();
  return state;
}

/** A tenant's bulk jobs that have not ended, newest first. */
export async function runningJobs(context: ApiContext, tenant: string): Promise<BulkState[]> {
  const ids = await context.store.index.running(tenant);
  const states = await Promise.all(ids.map((id) => findBulk(context, { tenant, id })));
  return states.flatMap((state) => (state?.status === 'scraping' ? [state] : []));
}
