import type { TargetedClipboardEvent } from 'preact';
import { useRef } from 'preact/hooks';
import { Input } from '../ui/form.tsx';
import { counted } from '../ui/format.ts';
import type { SourceDraft } from './source.ts';

// A text area lays out all that it holds, which takes seconds for a page of megabytes.
const MOST_PASTED_CHARACTERS = 200_000;

interface Props {
  draft: SourceDraft;
  onChange: (change: Partial<SourceDraft>) => void;
}

export function SourceInput({ draft: { tab, url, html, file }, onChange }: Props) {
  const picker = useRef<HTMLInputElement>(null);

  function attachLongPaste(event: TargetedClipboardEvent<HTMLElement>) {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (text.length <= MOST_PASTED_CHARACTERS) return;
    event.preventDefault();
    // The byte-order mark outranks any charset that the text names.
    onChange({ tab: 'File', file: new File(['\uFEFF', text], 'pasted.html', { type: 'text/html' }) });
    requestAnimationFrame(() => picker.current?.focus());
  }

  if (tab === 'URL') {
    return (
      <Input label="Page address" placeholder="https://example.com" value={url} onChange={(url) => onChange({ url })} />
    );
  }
  if (tab === 'HTML') {
    return (
      <div onPaste={attachLongPaste}>
        <Input
          label="Page HTML"
          rows={5}
          placeholder="<h1>Paste a page here</h1>"
          value={html}
          onChange={(html) => onChange({ html })}
        />
      </div>
    );
  }
  return (
    <label class="drop">
      <strong>{file?.name ?? 'Drop a file here, or choose one'}</strong>
      {file ? counted(file.size, 'byte') : 'HTML, PDF, DOCX, CSV, Markdown, feeds or subtitles'}
      <input
        ref={picker}
        type="file"
        class="unseen"
        onChange={(event) => onChange({ file: event.currentTarget.files?.[0] ?? file })}
      />
    </label>
  );
}
