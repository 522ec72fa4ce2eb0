import type { Delivery, Disposal, Lane } from '@sheaf/store';
import type { Services } from '../services.ts';

// Work that finds no place asks again after about this long, and holds no worker until then.
const PAUSE_MS = 300;
// A job that has waited long is likely one of many, so it asks less often: after a share of its wait, up to a limit.
const SHARE_OF_WAIT = 1 / 8;
const LONGEST_PAUSE_MS = 10_000;

// Jitter keeps those that were refused together from coming back together.
const about = (ms: number) => Math.ceil(ms * (0.5 + Math.random()));

/** Runs a job that nobody waits for in one of its tenant's places. A waiting caller has a place at the API. */
export async function deliverInPlace(
  { store }: Services,
  { job, dueAt }: Delivery,
  deliver: () => Promise<Disposal>,
): Promise<Disposal> {
  if (job.replyTo) return deliver();
  const leave = await store.allowances.takePlace(job.tenant, 'background');
  if (leave) return deliver().finally(leave);
  const pauseMs = Math.min(PAUSE_MS + (Date.now() - dueAt) * SHARE_OF_WAIT, LONGEST_PAUSE_MS);
  return { next: 'postpone', at: Date.now() + about(pauseMs) };
}

/** Runs a lane's turn in one of its tenant's places. */
export async function turnInPlace(
  { store }: Services,
  { tenant }: Lane,
  takeTurn: () => Promise<number | undefined>,
): Promise<number | undefined> {
  const leave = await store.allowances.takePlace(tenant, 'background');
  if (!leave) return about(PAUSE_MS);
  let isWanted = false;
  const pauseMs = await takeTurn().finally(async () => {
    isWanted = await leave();
  });
  // Coming straight back, it would keep the place from the tenant's other jobs for good.
  return isWanted && pauseMs !== undefined ? Math.max(pauseMs, about(PAUSE_MS)) : pauseMs;
}
