import type { Document } from '@sheaf/sdk';
import { useMemo } from 'preact/hooks';
import { useConnection } from '../connection/connection.ts';
import { CopyButton } from '../ui/copy-button.tsx';
import { LongText } from '../ui/long-text.tsx';
import { Paged } from '../ui/pager.tsx';
import { Table } from '../ui/table.tsx';
import { Tabs } from '../ui/tabs.tsx';
import type { Span } from '../ui/text-runs.ts';
import { pretty } from './json.ts';
import type { Reading } from './reading.ts';
import { type Call, curlOf, PASTED_FILE, sdkCodeOf } from './snippets.ts';
import { TreeView } from './tree-view.tsx';

const VIEWS = ['Markdown', 'Tree', 'Tables', 'JSON', 'curl', 'SDK'] as const;
export type View = (typeof VIEWS)[number];

// Each may have a full page of rows.
const TABLES_AT_ONCE = 3;

/** The values come first, and the long formats last. */
function jsonOf({ json, extraction, metadata, ...rest }: Document): string {
  return pretty({ json, extraction, metadata, ...rest });
}

const TEXTS: Record<View, (page: Document, call: Call) => string> = {
  Markdown: (page) => page.markdown ?? '',
  Tree: (page) => pretty(page.tree),
  Tables: (page) => pretty(page.tables),
  JSON: jsonOf,
  curl: (_page, call) => curlOf(call),
  SDK: (_page, call) => sdkCodeOf(call),
};

function Tables({ tables = [] }: Pick<Document, 'tables'>) {
  if (!tables.length) return <p class="empty">This document has no tables.</p>;
  return (
    <Paged noun="Tables" items={tables} size={TABLES_AT_ONCE}>
      {(page) => (
        <div class="stack padded">
          {page.map(({ index, headers, rows }) => (
            <div key={index} class="card">
              <Table label={`Table ${index + 1}`} headers={headers} rows={rows} cells={(row) => row} />
            </div>
          ))}
        </div>
      )}
    </Paged>
  );
}

interface Props {
  reading: Reading;
  view: View;
  onView: (view: View) => void;
  marked?: Span;
}

export function DocumentPanel({ reading: { page, source, options }, view, onView, marked }: Props) {
  const { baseUrl, hasKey } = useConnection();
  const write = () => TEXTS[view](page, { baseUrl, hasKey, source, options });
  const isText = view !== 'Tree' && view !== 'Tables';
  const text = useMemo(() => (isText ? write() : ''), [page, view]);
  return (
    <div class="card">
      <Tabs label="View" names={VIEWS} selected={view} onSelect={onView} aside={<CopyButton text={write} />}>
        {view === 'Tree' && <TreeView tree={page.tree} />}
        {view === 'Tables' && <Tables tables={page.tables} />}
        {isText && !text && <p class="empty">No text was found in this document.</p>}
        {text && <LongText label={`${view} text`} text={text} marked={view === 'Markdown' ? marked : undefined} />}
        {(view === 'curl' || view === 'SDK') && source.kind === 'html' && (
          <p class="foot hint">
            Save the HTML as <code>{PASTED_FILE}</code> first.
          </p>
        )}
      </Tabs>
    </div>
  );
}
