import type { JobSummary } from '@sheaf/sdk';
import { Badge } from '../ui/badge.tsx';
import { cost, count, duration } from '../ui/format.ts';

export const isRunning = ({ status }: JobSummary) => status === 'scraping';

export const hasManyPages = ({ kind }: JobSummary) => kind !== 'scrape' && kind !== 'parse';

/** The first group of a UUID tells jobs apart at a glance. */
export const shortId = (id: string) => id.split('-', 1).join('');

export const Status = ({ job }: { job: JobSummary }) => <Badge text={isRunning(job) ? 'running' : job.status} />;

export function Progress({ job: { counts } }: { job: JobSummary }) {
  return <progress aria-label="Progress" max={counts.total || 1} value={counts.completed + counts.failed} />;
}

export function Figures({ job: { counts, usage, durationMs } }: { job: JobSummary }) {
  const figures = {
    Completed: count(counts.completed),
    Failed: count(counts.failed),
    ...(counts.cancelled ? { Cancelled: count(counts.cancelled) } : { Pending: count(counts.pending) }),
    Skipped: count(counts.skipped),
    Time: durationMs === undefined ? '—' : duration(durationMs),
    'Model calls': count(usage.modelCalls),
    ...(usage.modelCallsSaved && { 'Calls saved': count(usage.modelCallsSaved) }),
    'Tokens in': count(usage.inputTokens),
    'Tokens out': count(usage.outputTokens),
    Cost: cost(usage.cost),
  };
  return (
    <dl class="figures">
      {Object.entries(figures).map(([name, figure]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{figure}</dd>
        </div>
      ))}
    </dl>
  );
}
