import type { Job } from '@sheaf/contract';
import type { JobRecord, OutgoingEvent } from '@sheaf/store';
import type { Services } from '../services.ts';

function endingOf(record: JobRecord | undefined): OutgoingEvent[] {
  if (record?.status === 'completed')
    return [{ seq: 2, name: 'completed', type: 'scrape.completed', source: 'record' }];
  if (record?.status !== 'failed') return [];
  const { message: error, code } = record.failure;
  return [{ seq: 2, name: 'failed', type: 'scrape.failed', error, code }];
}

/**
 * Queues what a scrape's record says has happened, unless that is queued already. The job leaves its queue only after
 * this, so a crash between saving the result and queueing its event loses neither.
 */
export async function queueScrapeEvents({ store }: Services, job: Job): Promise<void> {
  if (job.kind !== 'scrape' || !job.webhook) return;
  const started: OutgoingEvent = { seq: 1, name: 'started', type: 'scrape.started' };
  await store.outbox.append(job, job.webhook, [started, ...endingOf(await store.records.read(job))]);
}
