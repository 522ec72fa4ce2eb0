import { useMemo, useState } from 'preact/hooks';
import { useConnection } from '../connection/connection.ts';
import { JOBS_LINK } from '../route.ts';
import { Failure } from '../ui/failure.tsx';
import { useAction, useHeadingFocus, useLoad } from '../ui/hooks.ts';
import { Tabs } from '../ui/tabs.tsx';
import { Deliveries } from './deliveries.tsx';
import { Export } from './export.tsx';
import { Failures } from './failures.tsx';
import { firstQueryOf, Sql } from './sql.tsx';
import { Figures, hasManyPages, isRunning, Progress, Status, shortId } from './summary.tsx';

const PARTS = ['Failures', 'Deliveries', 'SQL', 'Export'] as const;

export function JobView({ id }: { id: string }) {
  const { sheaf } = useConnection();
  const job = useMemo(() => sheaf.job(id), [id]);
  const heading = useHeadingFocus();
  const [part, setPart] = useState<(typeof PARTS)[number]>('Failures');
  const [sql, setSql] = useState<string>();
  const { value: summary, error, reload } = useLoad(() => job.summary(), [job], isRunning);
  const steering = useAction();
  function steer(step: () => Promise<unknown>) {
    // The button goes away once it has done its work.
    heading.current?.focus();
    void steering.run(() => step().finally(reload));
  }
  const canSteer = summary && hasManyPages(summary);

  return (
    <div class="stack view">
      <div class="spread">
        <div>
          <a href={JOBS_LINK} class="hint">
            All jobs
          </a>
          <h1 ref={heading} tabIndex={-1}>
            {summary?.url ?? `Job ${shortId(id)}`}
          </h1>
          <p class="soft">
            <span role="status">{summary && <Status job={summary} />}</span> {summary?.kind} <code>{id}</code>
          </p>
        </div>
        <div class="row">
          {canSteer && summary.counts.failed > 0 && (
            <button type="button" aria-disabled={steering.busy} onClick={() => steer(() => job.retry())}>
              Retry failed
            </button>
          )}
          {canSteer && isRunning(summary) && (
            <button type="button" aria-disabled={steering.busy} onClick={() => steer(() => job.cancel())}>
              Cancel job
            </button>
          )}
        </div>
      </div>
      <Failure error={steering.error ?? error} />
      {summary?.error && (
        <p class="notice bad">
          <code>{summary.code}</code>
          {summary.error}
        </p>
      )}
      {summary?.warning && <p class="notice">{summary.warning}</p>}
      {summary && (
        <>
          <div class="card padded stack">
            <Progress job={summary} />
            <Figures job={summary} />
          </div>
          <div class="card">
            <Tabs label="Job" names={PARTS} selected={part} onSelect={setPart}>
              {part === 'Failures' && <Failures summary={summary} />}
              {part === 'Deliveries' && <Deliveries summary={summary} />}
              {part === 'SQL' && <Sql summary={summary} sql={sql ?? firstQueryOf(summary)} onChange={setSql} />}
              {part === 'Export' && <Export summary={summary} />}
            </Tabs>
          </div>
        </>
      )}
    </div>
  );
}
