import type { JobSummary } from '@sheaf/sdk';
import { useState } from 'preact/hooks';
import { useConnection } from '../connection/connection.ts';
import { Failure } from '../ui/failure.tsx';
import { Form, Select, Submit } from '../ui/form.tsx';
import { counted } from '../ui/format.ts';
import { useAction } from '../ui/hooks.ts';

const FORMATS = [
  ['csv', 'CSV'],
  ['ndjson', 'NDJSON'],
  ['parquet', 'Parquet'],
  ['markdown', 'Markdown (zip)'],
] as const;
const TABLES = [
  ['', 'Default'],
  ['pages', 'Pages'],
  ['records', 'Extracted records'],
] as const;
// The browser reads the file after the click has returned.
const RELEASE_MS = 60_000;

/** A plain link could not send the key, so the file is fetched first and then handed to the browser. */
function save(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), RELEASE_MS);
}

export function Export({ summary: { id } }: { summary: JobSummary }) {
  const { sheaf } = useConnection();
  const [format, setFormat] = useState<(typeof FORMATS)[number][0]>('csv');
  const [table, setTable] = useState<(typeof TABLES)[number][0]>('');
  const { value: report, error, busy, run } = useAction<string>();
  const hasTables = format !== 'markdown';

  async function download() {
    const response = await sheaf.job(id).export(format, hasTables && table ? { table } : {});
    const content = await response.blob();
    const name = `${id}.${hasTables ? format : 'zip'}`;
    save(content, name);
    const isPartial = response.headers.get('x-export-partial') === 'true';
    return `Downloaded ${name}, ${counted(content.size, 'byte')}.${isPartial ? ' The job is still running, so it has only the results so far.' : ''}`;
  }

  return (
    <Form class="padded stack" onSubmit={() => run(download)}>
      <div class="row">
        <Select label="Format" options={FORMATS} value={format} onChange={setFormat} />
        {hasTables && <Select label="Table" options={TABLES} value={table} onChange={setTable} />}
        <Submit busy={busy}>Download</Submit>
      </div>
      <Failure error={error} />
      <p class="hint live" role="status">
        {busy ? 'Exporting…' : report}
      </p>
    </Form>
  );
}
