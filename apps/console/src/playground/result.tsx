import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { DocumentPanel, type View } from './document-panel.tsx';
import { FieldsPanel } from './fields-panel.tsx';
import type { Reading } from './reading.ts';
import type { Saving } from './save-form.tsx';

export function Result({ reading, saving }: { reading: Reading; saving: Saving }) {
  const { extraction } = reading.page;
  // The fields' panel already tells of a failed extraction.
  const warning = reading.page.warning?.replace(extraction?.error?.message ?? '', '').trim();
  const [view, setView] = useState<View>('Markdown');
  const [selected, setSelected] = useState<string>();
  const marked = useMemo(() => {
    const { start, end } = (selected !== undefined && extraction?.evidence[selected]) || {};
    return start === undefined || end === undefined ? undefined : { start, end };
  }, [extraction, selected]);

  const box = useRef<HTMLElement>(null);
  useEffect(() => {
    // The button that asked for this result may have gone with the last one.
    if (document.activeElement === document.body) box.current?.focus({ preventScroll: true });
    box.current?.scrollIntoView({ block: 'nearest' });
  }, []);

  function select(pointer: string | undefined) {
    setSelected(pointer);
    if (pointer !== undefined) setView('Markdown');
  }

  return (
    <section class="stack result" aria-label="Result" tabIndex={-1} ref={box}>
      {warning && <p class="notice">{warning}</p>}
      <div class={extraction ? 'columns' : 'stack'}>
        <DocumentPanel reading={reading} view={view} onView={setView} marked={marked} />
        {extraction && <FieldsPanel {...{ reading, extraction, selected, saving }} onSelect={select} />}
      </div>
    </section>
  );
}
