import { pause } from '../http/pause.ts';
import type { CallOptions, JobEvent, JobSummary } from '../types.ts';
import { isEnding } from './events.ts';

export interface WaitOptions extends CallOptions {
  /** Called at the start, whenever the counts or the status have changed, and so at the end. */
  onProgress?: (summary: JobSummary) => void;
  /** The time between two looks when no events arrive. 1,000 by default. */
  pollMs?: number;
}

export const DEFAULT_POLL_MS = 1000;
// However fast pages come, progress is read ten times a second at most.
const PROGRESS_GAP_MS = 100;

interface Watched {
  summary(options: CallOptions): Promise<JobSummary>;
  events(options: CallOptions): AsyncIterable<JobEvent>;
}

/** Events say when to look. It also looks without them, since a proxy may refuse a stream or hold it back. */
export async function waitFor(
  job: Watched,
  { onProgress, pollMs = DEFAULT_POLL_MS, signal }: WaitOptions,
): Promise<JobSummary> {
  const over = new AbortController();
  let news = new AbortController();
  let reported = '';
  const listen = async () => {
    for await (const event of job.events({ signal: over.signal })) if (onProgress || isEnding(event)) news.abort();
  };
  try {
    for (let isFirst = true; ; isFirst = false) {
      news = new AbortController();
      const summary = await job.summary({ signal });
      const progress = JSON.stringify([summary.status, summary.counts]);
      if (progress !== reported) onProgress?.(summary);
      reported = progress;
      if (summary.status !== 'scraping') return summary;
      // A fault that matters shows at the next look too.
      if (isFirst) listen().catch(() => undefined);
      if (onProgress) await pause(Math.min(PROGRESS_GAP_MS, pollMs), signal);
      await pause(pollMs, signal, news.signal);
    }
  } finally {
    over.abort();
  }
}
