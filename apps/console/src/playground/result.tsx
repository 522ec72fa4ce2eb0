import { useMemo, useState } from 'preact/hooks';
import { DocumentPanel, type View } from './document-panel.tsx';
import { FieldsPanel } from './fields-panel.tsx';
import type { Reading } from './reading.ts';
import type { Saving } from './save-form.tsx';

export function Result({ reading, saving }: { reading: Reading; saving: Saving }) {
  const { extraction, warning } = reading.page;
  const [view, setView] = useState<View>('Markdown');
  const [selected, setSelected] = useState<string>();
  const marked = useMemo(() => {
    const { start, end } = (selected !== undefined && extraction?.evidence[selected]) || {};
    return start === undefined || end === undefined ? undefined : { start, end };
  }, [extraction, selected]);

  function select(pointer: string | undefined) {
    setSelected(pointer);
    if (pointer !== undefined) setView('Markdown');
  }

  return (
    <>
      {warning && <p class="notice">{warning}</p>}
      <div class={extraction ? 'columns' : 'stack'}>
        <DocumentPanel reading={reading} view={view} onView={setView} marked={marked} />
        {extraction && <FieldsPanel {...{ reading, extraction, selected, saving }} onSelect={select} />}
      </div>
    </>
  );
}
