import { type Job, type JobSummary, SheafError } from '@sheaf/sdk';
import { EXIT, usageError } from '../exit.ts';
import type { DocumentWriter } from '../output/documents.ts';
import { jsonText, oneLine } from '../output/printable.ts';
import { progressLine, showProgress, showsProgress } from '../output/progress.ts';
import { note, print } from '../output/streams.ts';
import type { Call } from './call.ts';
import type { Client } from './use-sheaf.ts';
import type { Flags } from './verb.ts';

export const JOB_FLAGS: Flags = {
  detach: { meaning: "print the job's id and leave it running on the server" },
};

// The last page is printed within this time of its end. A look is one small request.
const POLL_MS = 200;
// The rest are in "sheaf jobs show".
const NAMED_FAILURES = 20;

export function checkDetach(call: Call, { isTemporary }: Client): void {
  if (!call.has('detach')) return;
  if (isTemporary) throw usageError('--detach needs a server that stays; run "sheaf serve", or give --api.');
  if (call.has('out'))
    throw usageError('--detach prints no pages; leave out --out, and use "sheaf jobs export" later.');
}

export async function printJobId(call: Call, { id }: Job<unknown>): Promise<number> {
  await print(call.has('json') ? jsonText({ id }) : id);
  return EXIT.done;
}

/** With nobody left to read its pages, a job must not go on fetching. One whose server is away cannot be told. */
export async function cancellingIfCutShort<Result>(job: Job<unknown>, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof SheafError && error.code === 'CONNECTION_FAILED') note(`Job ${job.id} may still be running.`);
    // It may have ended meanwhile.
    else await job.cancel().catch(() => {});
    throw error;
  }
}

export function waitWithProgress(job: Job<unknown>, signal: AbortSignal): Promise<JobSummary> {
  const onProgress = ({ counts }: JobSummary) => showProgress(progressLine(counts));
  return job.wait({ signal, onProgress: showsProgress() ? onProgress : undefined });
}

/** Says how a job ended, and gives the exit code for that. */
export async function reportEnd(job: Job<unknown>, { signal }: Client, flawed = 0): Promise<number> {
  const { status, kind, counts, error: cause, warning } = await job.summary({ signal });
  if (kind !== 'enrich' && (counts.failed || !counts.completed)) {
    const { errors, skipped } = await job.errors({ signal });
    const lines = [
      ...errors.map(({ url, error, code }) => `${url}: ${error} (${code})`),
      ...(counts.completed ? [] : skipped.map(({ url, reason }) => `${url}: ${reason}`)),
    ];
    for (const line of lines.slice(0, NAMED_FAILURES)) note(oneLine(line));
    if (lines.length > NAMED_FAILURES)
      note(`"sheaf jobs show ${job.id}" has the other ${lines.length - NAMED_FAILURES}.`);
  }
  for (const remark of [warning === job.warning ? '' : warning, cause]) if (remark) note(remark);
  note(`Job ${job.id} ${status}: ${counts.completed} done, ${counts.failed} failed, ${counts.skipped} skipped.`);
  if (status !== 'completed' || !counts.completed) return EXIT.failed;
  return counts.failed || flawed ? EXIT.partial : EXIT.done;
}

/** Writes a crawl's or a batch's pages as they come. */
export async function followJob(call: Call, client: Client, job: Job, writer: DocumentWriter): Promise<number> {
  if (job.warning) note(job.warning);
  if (call.has('detach')) return printJobId(call, job);
  const { signal } = client;
  const over = new AbortController();
  // A fault that matters shows in the results too.
  if (showsProgress()) waitWithProgress(job, over.signal).catch(() => {});
  try {
    await cancellingIfCutShort(job, async () => {
      for await (const document of job.results({ signal, pollMs: POLL_MS })) await writer.write(document, client);
    });
  } catch (error) {
    if (signal.aborted) note(`Job ${job.id} was stopped, and keeps the pages that it has.`);
    throw error;
  } finally {
    over.abort();
  }
  return reportEnd(job, client, writer.flawed);
}
