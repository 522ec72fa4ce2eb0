import { type HostVisit, SLOT_LIFE_MS } from '@sheaf/store';
import type { Attempt, Services } from '../services.ts';

/** The host has no slot free. The row goes back untried, so that the lane can take another host's. */
export class HostBusy extends Error {
  readonly waitMs: number;

  constructor(waitMs: number) {
    super('the host is busy');
    this.waitMs = waitMs;
  }
}

/** Runs `visit` in one of the slots that all workers share for a host. */
export async function inHostSlot<Result>(
  { store: { hostSlots }, settings }: Services,
  place: Omit<HostVisit, 'most'>,
  attempt: Attempt,
  visit: () => Promise<Result>,
): Promise<Result> {
  const slot = { ...place, most: settings.hostConcurrency };
  const waitMs = await hostSlots.take(slot);
  if (waitMs) throw new HostBusy(waitMs);
  // A slot that is neither renewed nor given back lapses by itself, so a fault in either is no fault of the page.
  const timer = setInterval(() => hostSlots.renew(slot).catch(() => {}), SLOT_LIFE_MS / 3);
  try {
    return await visit();
  } finally {
    clearInterval(timer);
    hostSlots.give(slot, attempt.refusal).catch(() => {});
  }
}
