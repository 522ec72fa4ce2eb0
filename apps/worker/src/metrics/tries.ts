import { type BulkJob, type Job, SheafError } from '@sheaf/contract';
import { HostBusy } from '../bulk/host-slot.ts';
import { RetryLater } from '../jobs/retry.ts';
import type { Services } from '../services.ts';

function outcomeOf(error: unknown): string {
  if (error instanceof RetryLater) return 'retry';
  return error instanceof SheafError ? error.code : 'UNKNOWN_ERROR';
}

/** Counts and times a try that has just begun, and passes its end on. */
export async function countTry<Result>(
  { metrics }: Services,
  { kind }: Job | BulkJob,
  running: Promise<Result>,
): Promise<Result> {
  const end = metrics.jobSeconds.startTimer({ kind });
  const count = (outcome: string) => {
    end();
    metrics.jobs.inc({ kind, outcome });
  };
  try {
    const result = await running;
    count('ok');
    return result;
  } catch (error) {
    // A row whose host had no slot was not tried.
    if (!(error instanceof HostBusy)) count(outcomeOf(error));
    throw error;
  }
}
