import type { Extractor } from '../connection/extractors.ts';
import { Form, Input, Select, Submit } from '../ui/form.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { type ExtractionDraft, extractorOptions, NO_EXTRACTION, OWN_SCHEMA } from './extraction-choice.ts';
import { SOURCE_TABS, type SourceDraft } from './source.ts';
import { SourceInput } from './source-input.tsx';

export type Draft = SourceDraft & ExtractionDraft;

interface Props {
  draft: Draft;
  extractors: Extractor[];
  busy: boolean;
  onChange: (change: Partial<Draft>) => void;
  onRun: () => void;
}

export function RequestForm({ draft, extractors, busy, onChange, onRun }: Props) {
  const choices = [[NO_EXTRACTION, 'No fields'], [OWN_SCHEMA, 'My schema'], ...extractorOptions(extractors)] as const;
  return (
    <Form class="card" onSubmit={onRun}>
      <Tabs label="Source" names={SOURCE_TABS} selected={draft.tab} onSelect={(tab) => onChange({ tab })}>
        <div class={draft.choice === OWN_SCHEMA ? 'padded columns' : 'padded'}>
          <SourceInput draft={draft} onChange={onChange} />
          {draft.choice === OWN_SCHEMA && (
            <Input
              label="JSON Schema"
              rows={5}
              value={draft.schemaText}
              onChange={(schemaText) => onChange({ schemaText })}
            />
          )}
        </div>
      </Tabs>
      <div class="foot row actions">
        <Select label="Extract" options={choices} value={draft.choice} onChange={(choice) => onChange({ choice })} />
        <Submit busy={busy}>Run</Submit>
      </div>
    </Form>
  );
}
