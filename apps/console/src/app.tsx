import { useEffect, useMemo, useState } from 'preact/hooks';
import { Connection, connect, isRefusal } from './connection/connection.ts';
import { listExtractors } from './connection/extractors.ts';
import { keepKey, keptKey } from './connection/kept-key.ts';
import { KeyForm } from './connection/key-form.tsx';
import { JobView } from './jobs/job-view.tsx';
import { JobsView } from './jobs/jobs-view.tsx';
import { Playground } from './playground/playground.tsx';
import { JOBS_LINK, PLAYGROUND_LINK, useRoute } from './route.ts';
import { Failure } from './ui/failure.tsx';
import { useLoad } from './ui/hooks.ts';

export function App() {
  const { inJobs, jobId } = useRoute();
  const [key, setKey] = useState(keptKey);
  const [needsKey, setNeedsKey] = useState(false);
  const connection = useMemo(() => connect(key, () => setNeedsKey(true)), [key]);
  // The first call also finds out whether the server wants a key.
  const extractors = useLoad(() => listExtractors(connection.sheaf), [connection]);

  useEffect(() => {
    document.title = `${inJobs ? 'Jobs' : 'Playground'} · Sheaf`;
  }, [inJobs]);

  function changeKey(next: string | undefined) {
    keepKey(next);
    setKey(next);
    setNeedsKey(false);
  }

  const hasAnswered = extractors.value !== undefined || extractors.error !== undefined;
  return (
    <Connection.Provider value={connection}>
      <header class="top">
        <div>
          <span class="brand">
            <img src="console/icon.svg" alt="" width={24} height={24} />
            Sheaf
          </span>
          <nav aria-label="Views">
            <a href={PLAYGROUND_LINK} aria-current={inJobs ? undefined : 'page'}>
              Playground
            </a>
            <a href={JOBS_LINK} aria-current={inJobs ? 'page' : undefined}>
              Jobs
            </a>
            <a href="docs/" class="reference">
              API docs
            </a>
          </nav>
          {key && !needsKey && (
            <button type="button" class="small" onClick={() => changeKey(undefined)}>
              Forget key
            </button>
          )}
        </div>
      </header>
      <main class="stack">
        {needsKey && <KeyForm onAccepted={changeKey} />}
        {!needsKey && hasAnswered && (
          <>
            {!isRefusal(extractors.error) && <Failure error={extractors.error} />}
            {/* Hidden and not removed, so that a look at the jobs loses no work. */}
            <div hidden={inJobs}>
              <Playground extractors={extractors.value ?? []} onSaved={extractors.reload} />
            </div>
            {jobId && <JobView key={jobId} id={jobId} />}
            {inJobs && !jobId && <JobsView extractors={extractors.value ?? []} />}
          </>
        )}
      </main>
    </Connection.Provider>
  );
}
