import { type JobSummary, unwrap } from '@sheaf/sdk';
import { useState } from 'preact/hooks';
import { useConnection } from '../connection/connection.ts';
import type { Extractor } from '../connection/extractors.ts';
import { jobLink } from '../route.ts';
import { Failure } from '../ui/failure.tsx';
import { cost, count, moment } from '../ui/format.ts';
import { useHeadingFocus, useLoad } from '../ui/hooks.ts';
import { PAGE_ROWS, Pager } from '../ui/pager.tsx';
import { Table } from '../ui/table.tsx';
import { StartForm } from './start-form.tsx';
import { Progress, Status, shortId } from './summary.tsx';

const HEADERS = ['Job', 'Status', 'Done', 'Address', 'Failed', 'Cost', 'Started'];

const cellsOf = (job: JobSummary) => [
  <a key={job.id} href={jobLink(job.id)}>
    {job.kind} <code>{shortId(job.id)}</code>
  </a>,
  <Status key="status" job={job} />,
  <div key="progress">
    {count(job.counts.completed)} of {count(job.counts.total)}
    <Progress job={job} />
  </div>,
  job.url ?? '—',
  count(job.counts.failed),
  cost(job.usage.cost),
  job.createdAt && <time dateTime={job.createdAt}>{moment(job.createdAt)}</time>,
];

export function JobsView({ extractors }: { extractors: Extractor[] }) {
  const { sheaf } = useConnection();
  const heading = useHeadingFocus();
  const [skip, setSkip] = useState(0);
  // Always live, since other clients start jobs too.
  const { value: jobs, error } = useLoad(
    () => unwrap(sheaf.api.GET('/v2/jobs', { params: { query: { skip, limit: PAGE_ROWS } } })),
    [skip],
    () => true,
  );
  return (
    <div class="stack view">
      <div>
        <h1 ref={heading} tabIndex={-1}>
          Jobs
        </h1>
        <p class="soft">Read many pages at once, then query or export them. A job is kept for 24 hours.</p>
      </div>
      <StartForm extractors={extractors} />
      <Failure error={error} />
      {jobs && (
        <div class="card">
          {jobs.data.length ? (
            <Table label="Jobs" headers={HEADERS} rows={jobs.data} cells={cellsOf} />
          ) : (
            <p class="empty">No jobs yet. Start one above, or through the API.</p>
          )}
          <Pager noun="Jobs" from={skip} size={PAGE_ROWS} hasMore={Boolean(jobs.next)} onMove={setSkip} />
        </div>
      )}
    </div>
  );
}
