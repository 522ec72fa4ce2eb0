import type { Job } from '@sheaf/contract';
import type { FinishedJob } from '@sheaf/store';
import type { ApiContext } from '../context.ts';

// The worker reports a timeout itself, with the stage that it had reached. This is the time that its report may take.
const REPORT_GRACE_MS = 500;

/** A repeated call with no record yet either died or is still queued, and queueing its id again then changes nothing. */
export async function submitOnce({ store }: ApiContext, job: Job, isRepeat: boolean): Promise<void> {
  if (!isRepeat || !(await store.records.read(job))) await store.submit(job);
}

/** Queues a job and waits for it. Undefined means that it did not finish in time. */
export async function awaitJob(
  context: ApiContext,
  job: Job & { deadline: number },
  isRepeat = false,
): Promise<FinishedJob | undefined> {
  const { store, leaving } = context;
  const waiting = new AbortController();
  const giveUp = () => waiting.abort();
  const timer = setTimeout(giveUp, leaving.aborted ? 0 : job.deadline + REPORT_GRACE_MS - Date.now());
  leaving.addEventListener('abort', giveUp);
  try {
    return await store.finished.wait(job, waiting.signal, async () => {
      await submitOnce(context, { ...job, replyTo: store.finished.address }, isRepeat);
      return isRepeat;
    });
  } finally {
    clearTimeout(timer);
    leaving.removeEventListener('abort', giveUp);
  }
}
