import type { Extraction } from '@sheaf/sdk';
import { useMemo, useState } from 'preact/hooks';
import { count } from '../ui/format.ts';
import { Paged } from '../ui/pager.tsx';
import { FieldRow } from './field-row.tsx';
import { type Corrections, corrected, fieldsOf } from './fields.ts';
import type { Reading } from './reading.ts';
import { SaveForm, type Saving } from './save-form.tsx';

// A fault in a list repeats for every item. The JSON tab has them all.
const MOST_PROBLEMS = 5;

function Problems({ extraction: { error, errors, warnings } }: { extraction: Extraction }) {
  const lines = [...errors, ...warnings]
    .filter(({ path, message }) => path || !error?.message.includes(message))
    .map(({ path, message }) => (path ? `${path}: ${message}` : message));
  if (!error && !lines.length) return null;
  const more =
    lines.length > MOST_PROBLEMS ? [`and ${count(lines.length - MOST_PROBLEMS)} more, in the JSON tab.`] : [];
  return (
    <div class="padded">
      <p class={error ? 'notice bad' : 'notice'}>
        {error && <code>{error.code}</code>}
        {[...(error ? [error.message] : []), ...lines.slice(0, MOST_PROBLEMS), ...more].join('\n')}
      </p>
    </div>
  );
}

interface Props {
  reading: Reading;
  extraction: Extraction;
  selected?: string;
  onSelect: (pointer: string | undefined) => void;
  saving: Saving;
}

export function FieldsPanel({ reading, extraction, selected, onSelect, saving }: Props) {
  const { schema = {}, page, source } = reading;
  const value = page.json ?? extraction.partial;
  const fields = useMemo(() => fieldsOf(schema, value), [reading]);
  const [corrections, setCorrections] = useState<Corrections>(new Map());

  function correct(pointer: string, text: string | undefined) {
    const next = new Map(corrections);
    if (text === undefined) next.delete(pointer);
    else next.set(pointer, text);
    setCorrections(next);
  }

  return (
    <section class="card" aria-label="Fields">
      <div class="bar">
        <h2>Fields</h2>
        <span class="hint">Select one to see its evidence</span>
      </div>
      <Problems extraction={extraction} />
      <Paged noun="Fields" items={fields}>
        {(shown) => (
          <ul class="fields scroller">
            {shown.map((field) => (
              <FieldRow
                key={field.pointer}
                field={field}
                markdown={page.markdown ?? ''}
                evidence={extraction.evidence[field.pointer]}
                correction={corrections.get(field.pointer)}
                isOpen={field.pointer === selected}
                onToggle={() => onSelect(field.pointer === selected ? undefined : field.pointer)}
                onCorrect={(text) => correct(field.pointer, text)}
              />
            ))}
          </ul>
        )}
      </Paged>
      <SaveForm
        {...saving}
        used={extraction.extractor}
        lesson={() => ({ source, schema, values: corrected(schema, value, corrections) })}
      />
    </section>
  );
}
