import { useCallback, useState } from 'preact/hooks';
import { useConnection } from '../connection/connection.ts';
import type { Extractor } from '../connection/extractors.ts';
import { JOBS_LINK, PLAYGROUND_LINK } from '../route.ts';
import { Failure } from '../ui/failure.tsx';
import { useAction } from '../ui/hooks.ts';
import { jsonFormatOf, NO_EXTRACTION, OWN_SCHEMA } from './extraction-choice.ts';
import { Introduction } from './introduction.tsx';
import { createLessons } from './lessons.ts';
import { type Reading, summaryOf, takeReading } from './reading.ts';
import { type Draft, RequestForm } from './request-form.tsx';
import { Result } from './result.tsx';
import { SAMPLE_HTML, SAMPLE_SCHEMA } from './sample.ts';
import { sourceOf } from './source.ts';
import { useFileDrop } from './use-file-drop.ts';

const BLANK: Draft = { tab: 'URL', url: '', html: '', choice: NO_EXTRACTION, schemaText: SAMPLE_SCHEMA };
const SAMPLE: Partial<Draft> = { tab: 'HTML', html: SAMPLE_HTML, choice: OWN_SCHEMA, schemaText: SAMPLE_SCHEMA };

export function Playground({ extractors, onSaved }: { extractors: Extractor[]; onSaved: () => void }) {
  const { sheaf } = useConnection();
  const [draft, setDraft] = useState(BLANK);
  const [lessons] = useState(() => createLessons(sheaf));
  const { value: reading, error, busy, run } = useAction<Reading>();
  const change = useCallback((part: Partial<Draft>) => setDraft((last) => ({ ...last, ...part })), []);
  const isDragging = useFileDrop(
    useCallback((file) => {
      change({ tab: 'File', file });
      if (location.hash.startsWith(JOBS_LINK)) location.hash = PLAYGROUND_LINK;
    }, []),
  );

  function runWith(part: Partial<Draft>) {
    change(part);
    const asked = { ...draft, ...part };
    void run(() => takeReading(sheaf, sourceOf(asked), jsonFormatOf(asked)));
  }

  function choose(name: string) {
    change({ choice: name });
    onSaved();
  }

  return (
    <div class={isDragging ? 'stack view dragging' : 'stack view'}>
      <div class="spread">
        <div>
          <h1>Playground</h1>
          <p class="soft">Turn a page or a file into Markdown and JSON, with the evidence for every value.</p>
        </div>
        <button type="button" class="inviting" onClick={() => runWith(SAMPLE)}>
          Try the sample
        </button>
      </div>
      <RequestForm draft={draft} extractors={extractors} busy={busy} onChange={change} onRun={() => runWith({})} />
      <Failure error={error} />
      <p class="hint live" role="status">
        {busy ? 'Reading…' : reading && summaryOf(reading)}
      </p>
      {reading ? (
        <Result
          key={reading.page.metadata.scrapeId}
          reading={reading}
          saving={{ lessons, extractors, onSaved: choose, onUse: (choice) => runWith({ choice }) }}
        />
      ) : (
        <Introduction />
      )}
    </div>
  );
}
