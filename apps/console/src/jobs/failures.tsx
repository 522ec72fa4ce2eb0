import { type JobSummary, type Sheaf, unwrap } from '@sheaf/sdk';
import { useState } from 'preact/hooks';
import { useConnection } from '../connection/connection.ts';
import { Failure } from '../ui/failure.tsx';
import { textOf } from '../ui/format.ts';
import { useLoad } from '../ui/hooks.ts';
import { PAGE_ROWS, Pager } from '../ui/pager.tsx';
import { Table } from '../ui/table.tsx';
import { hasManyPages, isRunning } from './summary.tsx';

interface List {
  label: string;
  headers: string[];
  read: (sheaf: Sheaf, id: string, skip: number) => Promise<string[][]>;
}

const readErrors = (sheaf: Sheaf, id: string, skip: number) =>
  unwrap(sheaf.api.GET('/v2/crawl/{id}/errors', { params: { path: { id }, query: { skip, limit: PAGE_ROWS } } }));

const FAILED_PAGES: List = {
  label: 'Failed pages',
  headers: ['Failed page', 'Code', 'Reason'],
  read: async (...page) => (await readErrors(...page)).errors.map(({ url, code, error }) => [url, code, error]),
};

const SKIPPED: List = {
  label: 'Skipped addresses',
  headers: ['Skipped address', 'Reason'],
  read: async (...page) => (await readErrors(...page)).skipped.map(({ url, reason }) => [url, reason]),
};

/** An enrich job keeps its errors in its rows. */
const FAILED_ROWS: List = {
  label: 'Failed rows',
  headers: ['Failed row', 'Reasons'],
  async read(sheaf, id, skip) {
    const sql = 'SELECT "row", errors FROM records WHERE errors IS NOT NULL ORDER BY "row" LIMIT ? OFFSET ?';
    const { rows } = await sheaf.job(id).query(sql, [PAGE_ROWS, skip]);
    return rows.map(({ row, errors }) => [textOf(row), textOf(errors)]);
  },
};

function Reasons({ list, summary, total }: { list: List; summary: JobSummary; total: number }) {
  const { sheaf } = useConnection();
  const [wanted, setSkip] = useState(0);
  const skip = wanted < total ? wanted : 0;
  const isLive = isRunning(summary);
  const { value: rows = [], error } = useLoad(
    () => list.read(sheaf, summary.id, skip),
    [skip, isLive, isLive || total],
    () => isLive,
  );
  return (
    <div class="reasons">
      <Failure error={error} />
      <Table
        label={list.label}
        headers={list.headers}
        rows={rows}
        cells={(row) => row.map((text, column) => <span key={column}>{text}</span>)}
      />
      <Pager noun={list.label} from={skip} size={PAGE_ROWS} total={total} onMove={setSkip} />
    </div>
  );
}

export function Failures({ summary }: { summary: JobSummary }) {
  const { failed, skipped } = summary.counts;
  return (
    <>
      {failed > 0 && hasManyPages(summary) ? (
        <Reasons list={summary.kind === 'enrich' ? FAILED_ROWS : FAILED_PAGES} summary={summary} total={failed} />
      ) : (
        <p class="empty">{summary.error ? 'The job failed, for the reason above.' : 'Nothing has failed.'}</p>
      )}
      {skipped > 0 && <Reasons list={SKIPPED} summary={summary} total={skipped} />}
    </>
  );
}
