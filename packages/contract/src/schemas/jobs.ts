import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { AnyObject, Closed, ErrorCodeName, OneOfStrings, Text } from './builders.ts';
import { EnrichBudget } from './enrich-job.ts';
import { Usage } from './extraction.ts';
import { clientProperties, ScrapeOptionsInput } from './scrape.ts';

const Success = Type.Literal(true);
const Status = OneOfStrings(['scraping', 'completed', 'failed', 'cancelled']);
const Count = (description: string) => Type.Integer({ description });
const Next = Text('The address of the next page. Absent when there is nothing behind it.');

export const PageQuery = Type.Object({
  skip: Type.Optional(
    Type.Integer({ minimum: 0, maximum: LIMITS.jobPages * 100, description: 'How many entries to pass over.' }),
  ),
  limit: Type.Optional(Type.Integer({ minimum: 1, description: 'The most entries to return. A page may hold fewer.' })),
});
export type PageQuery = Static<typeof PageQuery>;

export const JobStatusAnswer = Type.Object(
  {
    success: Success,
    status: Status,
    completed: Count('Documents so far.'),
    total: Count('Documents, and pages that are still to come. A page that fails leaves it.'),
    creditsUsed: Count('One for each document.'),
    expiresAt: Type.String(),
    warning: Text(),
    next: Next,
    data: Type.Array(Type.Ref('Document#')),
  },
  { description: 'The state of the job, and a page of its documents.' },
);

export const JobCancelledAnswer = Type.Object(
  { success: Success, status: Type.Literal('cancelled') },
  { description: 'The job has stopped. Its documents are kept.' },
);

export const PageError = Type.Object({
  id: Type.String(),
  timestamp: Type.String(),
  url: Type.String(),
  code: Type.String(),
  error: Type.String(),
});

export const JobErrorsAnswer = Type.Object(
  {
    success: Success,
    errors: Type.Array(PageError),
    robotsBlocked: Type.Array(Type.String()),
    skipped: Type.Array(Type.Object({ url: Type.String(), reason: Type.String() })),
    next: Next,
  },
  { description: 'The pages that failed, and the addresses that were not fetched.' },
);

export const ActiveCrawlsAnswer = Type.Object(
  {
    success: Success,
    crawls: Type.Array(
      Type.Object({
        id: Type.String(),
        teamId: Type.String(),
        url: Type.String(),
        created_at: Type.String(),
        options: AnyObject(),
      }),
    ),
  },
  { description: 'The crawls that are running, newest first.' },
);

export const JobCounts = Type.Object({
  total: Count('The sum of completed, failed, pending and cancelled.'),
  completed: Type.Integer(),
  failed: Type.Integer(),
  pending: Count('Waiting or in hand.'),
  cancelled: Count('Pending when the job was cancelled.'),
  skipped: Count('Addresses that were left out for a reason. Not part of the total.'),
});

const JobSummary = Type.Object({
  id: Type.String(),
  kind: OneOfStrings(['scrape', 'parse', 'batch', 'crawl', 'extract', 'enrich']),
  status: Status,
  url: Text('The page of a scrape, or the start of a crawl.'),
  counts: JobCounts,
  createdAt: Text('Absent for a scrape whose caller waited for it.'),
  endedAt: Text(),
  durationMs: Type.Optional(Count('From creation to the end, or to now.')),
  expiresAt: Type.String(),
  creditsUsed: Type.Integer(),
  usage: Usage,
  warning: Text(),
  code: Type.Optional(ErrorCodeName),
  error: Text('Why the job failed.'),
});
export type JobSummary = Static<typeof JobSummary>;

export const JobAnswer = Type.Object({ success: Success, data: JobSummary }, { description: 'The job.' });

export const JobListAnswer = Type.Object(
  { success: Success, data: Type.Array(JobSummary), next: Next },
  { description: 'A page of jobs, newest first.' },
);

export const JobEventsAnswer = {
  description: 'Server-sent events, until the job ends.',
  content: { 'text/event-stream': { schema: Type.Array(Type.Ref('JobEvent#')) } },
};

export const RetryBody = Closed(
  { scrapeOptions: Type.Optional(ScrapeOptionsInput), budget: Type.Optional(EnrichBudget), ...clientProperties },
  { examples: [{ scrapeOptions: { timeout: 120_000 } }] },
);
export type RetryBody = Static<typeof RetryBody>;

export const RetryAnswer = Type.Object(
  { success: Success, id: Type.String(), retried: Count('How many failed pages or rows were queued again.') },
  { description: 'The failed pages are queued again.' },
);
