import { setTimeout as sleep } from 'node:timers/promises';
import { isErrorCode, JobAnswer, type JobSummary, SheafError } from '@sheaf/contract';
import Type from 'typebox';
import { DataAnswer } from './api.ts';
import { LONGEST_WAIT_SECONDS } from './limits.ts';
import type { Call } from './tool.ts';

// Most pages take tens of milliseconds and most crawls many seconds, so the pause grows with the wait.
const PAUSE = { shortestMs: 15, longestMs: 1000, shareOfWait: 0.25 };

export const Started = Type.Object({ id: Type.String() });

/** The job once it has ended, or as it stands when the time is up. */
export async function awaitJob(call: Call, id: string, seconds = LONGEST_WAIT_SECONDS): Promise<JobSummary> {
  const start = Date.now();
  let reported = -1;
  for (;;) {
    const { data: job } = await call.api.get(`/v2/jobs/${id}`, JobAnswer).catch((error: unknown) => {
      if (!(error instanceof SheafError) || error.code !== 'SERVICE_UNAVAILABLE') throw error;
      throw new SheafError(error.code, `${error.message} ${askLater(id)}`);
    });
    const waited = Date.now() - start;
    const left = seconds * 1000 - waited;
    if (job.status !== 'scraping' || left <= 0) return job;
    const done = job.counts.completed + job.counts.failed;
    // The protocol asks that progress only rises.
    if (done > reported) await call.report(done, job.counts.total);
    reported = Math.max(reported, done);
    const pause = Math.min(Math.max(waited * PAUSE.shareOfWait, PAUSE.shortestMs), PAUSE.longestMs, left);
    await sleep(pause, undefined, { signal: call.signal });
  }
}

export const askLater = (jobId: string) => `The job goes on: call job_status with ${JSON.stringify({ jobId })}.`;

/** The document of a job of one page, unless it is still running. Its failure is thrown. */
export async function documentOf({ api }: Call, { id, status, code, error }: JobSummary) {
  if (status === 'scraping') return undefined;
  if (status !== 'completed') throw new SheafError(isErrorCode(code) ? code : 'UNKNOWN_ERROR', error ?? status);
  return (await api.get(`/v2/scrape/${id}`, DataAnswer)).data;
}

/** A scrape is always queued as a job, so that one which outlasts the call has an id to come back to. */
export async function scrapeAsJob(call: Call, body: object, seconds: number | undefined): Promise<JobSummary> {
  const { id } = await call.api.post('/v2/scrape', { ...body, async: true }, Started);
  return awaitJob(call, id, seconds);
}
