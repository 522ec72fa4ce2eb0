import type { BulkEvent, BulkJob, WebhookTarget } from '@sheaf/contract';
import type { OutgoingEvent } from '@sheaf/store';
import type { Services } from '../services.ts';

const FAMILIES = { crawl: 'crawl', batch: 'batch_scrape', extract: 'extract', enrich: 'enrich' } as const;

type Content = Omit<OutgoingEvent, 'seq' | 'type'>;

async function contentOf({ store }: Services, job: BulkJob, event: BulkEvent): Promise<Content> {
  switch (event.type) {
    case 'started':
      return { name: 'started' };
    case 'page':
      return { name: 'page', source: event.index };
    case 'error': {
      const { url, error, code } = event.error;
      return { name: 'page', error, code, json: Buffer.from(JSON.stringify({ metadata: { sourceURL: url } })) };
    }
    case 'completed':
      return { name: 'completed', json: job.kind === 'extract' ? await store.bulk.conclusion(job) : undefined };
    case 'failed':
      return { name: 'failed', error: event.failure.message, code: event.failure.code };
    case 'cancelled':
      return { name: 'failed', error: 'The job was cancelled.' };
  }
}

/** An extract job's pages are only its means. */
const targetOf = ({ kind }: BulkJob, webhook: WebhookTarget): WebhookTarget =>
  kind === 'extract' ? { ...webhook, events: webhook.events.filter((name) => name !== 'page') } : webhook;

/** Queues the events in a job's log that are not queued yet. Safe to call from many workers at once, and after a crash. */
export async function queueJobEvents(services: Services, job: BulkJob): Promise<void> {
  if (!job.webhook) return;
  const { bulk, outbox } = services.store;
  const target = targetOf(job, job.webhook);
  const outgoing = async (event: BulkEvent): Promise<OutgoingEvent> => {
    const content = await contentOf(services, job, event);
    return { ...content, seq: event.seq, type: `${FAMILIES[job.kind]}.${content.name}` };
  };
  await outbox.catchUp(job, target, async (from, count) =>
    Promise.all((await bulk.events(job, from, count)).map(outgoing)),
  );
}
