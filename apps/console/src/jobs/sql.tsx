import type { JobSummary, Schemas } from '@sheaf/sdk';
import { useConnection } from '../connection/connection.ts';
import { Failure } from '../ui/failure.tsx';
import { Form, Input, Submit } from '../ui/form.tsx';
import { counted, textOf } from '../ui/format.ts';
import { useAction, useLoad } from '../ui/hooks.ts';
import { Table } from '../ui/table.tsx';

export const firstQueryOf = ({ kind }: JobSummary) =>
  kind === 'enrich' ? 'SELECT * FROM records' : 'SELECT page, url, status_code, title\nFROM pages\nORDER BY page';

const cellOf = (value: unknown) => (value === null ? <i class="soft">null</i> : textOf(value));

function TableList({ summary: { id, status } }: { summary: JobSummary }) {
  const { sheaf } = useConnection();
  // Without profiles no table is loaded, so this is quick for a job of any size.
  const { value, error } = useLoad(() => sheaf.job(id).tables({ profile: false }), [status]);
  return (
    <section class="tables" aria-label="Tables">
      <h2 class="hint">Tables</h2>
      <Failure error={error} />
      <ul>
        {value?.tables.map(({ name, description, columns }) => (
          <li key={name}>
            <details>
              <summary>
                <code>{name}</code>
              </summary>
              <p class="soft">{description}</p>
              <ul>
                {columns.map((column) => (
                  <li key={column.name}>
                    <code>{column.name}</code> <span class="soft">{column.type}</span>
                  </li>
                ))}
              </ul>
            </details>
          </li>
        ))}
      </ul>
    </section>
  );
}

interface Props {
  summary: JobSummary;
  sql: string;
  onChange: (sql: string) => void;
}

export function Sql({ summary, sql, onChange }: Props) {
  const { sheaf } = useConnection();
  const { value: answer, error, busy, run } = useAction<Schemas['QueryResult']>();
  const names = answer?.columns.map(({ name }) => name) ?? [];
  const report =
    answer && `${counted(answer.rows.length, 'row')}${answer.truncated ? ', and more that were left out' : ''}`;
  return (
    <div class="padded columns query">
      <div class="stack">
        <Form class="stack" onSubmit={() => run(() => sheaf.job(summary.id).query(sql))}>
          <Input label="Query, in DuckDB’s SQL" rows={4} required value={sql} onChange={onChange} />
          <div class="spread">
            <Submit busy={busy}>Run query</Submit>
            <span class="hint" role="status">
              {busy ? 'Running…' : report}
            </span>
          </div>
        </Form>
        <Failure error={error} />
        {answer && !busy && (
          <div class="card">
            <Table
              label="Rows"
              headers={names}
              rows={answer.rows}
              cells={(row) => names.map((name) => cellOf(row[name]))}
            />
          </div>
        )}
      </div>
      <TableList summary={summary} />
    </div>
  );
}
