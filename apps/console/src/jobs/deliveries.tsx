import { type JobSummary, unwrap } from '@sheaf/sdk';
import { useState } from 'preact/hooks';
import { useConnection } from '../connection/connection.ts';
import { Badge } from '../ui/badge.tsx';
import { Failure } from '../ui/failure.tsx';
import { count, moment } from '../ui/format.ts';
import { useAction, useLoad } from '../ui/hooks.ts';
import { PAGE_ROWS, Pager } from '../ui/pager.tsx';
import { Table } from '../ui/table.tsx';

const HEADERS = ['Event', 'Status', 'Tries', 'Last answer', 'Next try', 'Action'];

export function Deliveries({ summary: { id } }: { summary: JobSummary }) {
  const { api } = useConnection().sheaf;
  const [skip, setSkip] = useState(0);
  const params = { path: { id }, query: { skip, limit: PAGE_ROWS } };
  // Always live, since a job's last event is queued after it has ended.
  const log = useLoad(
    () => unwrap(api.GET('/v2/jobs/{id}/deliveries', { params })),
    [skip],
    () => true,
  );
  const sending = useAction();
  const redeliver = (deliveryId: string) =>
    sending.run(() =>
      unwrap(
        api.POST('/v2/jobs/{id}/deliveries/{deliveryId}/redeliver', { params: { path: { id, deliveryId } } }),
      ).finally(log.reload),
    );
  return (
    <>
      <Failure error={sending.error ?? log.error} />
      {log.value?.total === 0 && (
        <p class="empty">No deliveries. Start a job with a webhook to have its events sent to you.</p>
      )}
      {log.value && log.value.total > 0 && (
        <Table
          label="Deliveries"
          headers={HEADERS}
          rows={log.value.data}
          cells={(delivery) => [
            <code key="type">{delivery.type}</code>,
            <Badge key="status" text={delivery.status} />,
            count(delivery.attempts),
            delivery.lastError ?? String(delivery.lastStatusCode ?? '—'),
            delivery.nextAttemptAt ? moment(delivery.nextAttemptAt) : '—',
            <button key="again" type="button" class="small" onClick={() => redeliver(delivery.id)}>
              Redeliver
            </button>,
          ]}
        />
      )}
      <Pager noun="Deliveries" from={skip} size={PAGE_ROWS} total={log.value?.total ?? 0} onMove={setSkip} />
    </>
  );
}
