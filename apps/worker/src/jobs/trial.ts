import { SheafError } from '@sheaf/contract';
import type { Suspect } from '@sheaf/store';
import type { Services } from '../services.ts';

// One dead worker is chance, and all that it held is taken up again at full speed.
const CRASHES_BEFORE_TRIAL = 2;
// Other work still runs beside a suspect, so one death on trial may be chance too.
const DEATHS_ON_TRIAL = 2;

/**
 * Runs work that `crashes` workers held when they died. A page that ends its worker comes back together with the pages
 * that were beside it, so a worker takes such suspects one at a time, and only a death in a suspect's own turn counts
 * against it. `work` is given a `doom` when it must fail instead of being tried.
 */
export async function withTrial<Result>(
  { store: { trials }, courtroom }: Pick<Services, 'store' | 'courtroom'>,
  { crashes = 0, ...suspect }: Suspect & { crashes?: number },
  leaving: AbortSignal,
  work: (doom?: SheafError) => Promise<Result>,
): Promise<Result> {
  if (crashes < CRASHES_BEFORE_TRIAL) return work();
  const leave = await courtroom.enter(leaving).catch(() => undefined);
  // The worker is stopping, so the work only hands itself back.
  if (!leave) return work();
  try {
    const isGuilty = (await trials.begin(suspect)) >= DEATHS_ON_TRIAL;
    const sentence = `${crashes} workers died while they ran this job, so it was given up.`;
    const result = await work(isGuilty ? new SheafError('UNKNOWN_ERROR', sentence) : undefined);
    await trials.end(suspect);
    return result;
  } finally {
    leave();
  }
}
