import type { BulkJob, Failure } from '@sheaf/contract';
import type { RowOutcome } from '@sheaf/store';
import type { Attempt, Services } from '../services.ts';
import { planOf } from './plan.ts';
import { readShares } from './read-shares.ts';

// More sentences than this in one warning would not be read.
const MOST_SENTENCES = 20;
// And an error has room for fewer.
const MOST_CAUSES = 3;

function sentences(all: string[], most: number): string {
  const more = all.length > most ? [`(And ${all.length - most} more.)`] : [];
  return [...all.slice(0, most), ...more].join(' ');
}

/** The pages that failed or were skipped. Those skipped for one reason share a sentence. */
async function unreadPages({ store }: Services, job: BulkJob): Promise<string[]> {
  const errors = await store.bulk.errors(job, 0, (await store.bulk.state(job))?.failed ?? 0);
  const skipped = new Map<string, { url: string; count: number }>();
  for (const { url, reason } of await store.bulk.skipped(job))
    skipped.set(reason, { url, count: (skipped.get(reason)?.count ?? 0) + 1 });
  return [
    ...errors.map(({ url, error }) => `${url || 'The web search'} failed: ${error}`),
    ...[...skipped].map(
      ([reason, { url, count }]) => `Not read: ${url}${count > 1 ? ` and ${count - 1} more` : ''} (${reason}).`,
    ),
  ];
}

/** Joins the results of a job's pages into one that is valid against the schema, or fails the job with the reason. */
export async function concludeExtract(services: Services, job: BulkJob, attempt: Attempt): Promise<RowOutcome> {
  attempt.stage = 'joining the pages';
  const plan = planOf(job);
  const { shares, readable, troubles } = await readShares(services, job, plan, attempt);
  const causes = [...(await unreadPages(services, job)), ...troubles];
  const { value, error, sources, evidence, warnings } = await services.threads.run(
    'combineShares',
    { options: plan.json, shares },
    attempt.signal,
  );
  const notes = warnings.map(({ path, message }) => `${path} ${message}.`.trim());
  const reason = readable ? error : 'No page could be read.';
  const failure: Failure | undefined =
    reason === undefined
      ? undefined
      : { code: 'EXTRACTION_FAILED', message: `${reason} ${sentences(causes, MOST_CAUSES)}`.trim() };
  const json = JSON.stringify({
    ...(failure ? { data: [], partial: value } : { data: value }),
    sources: plan.showSources ? sources : undefined,
    evidence,
    warning: sentences([...job.warnings, ...causes, ...notes], MOST_SENTENCES) || undefined,
  });
  return { conclusion: { json, failure } };
}
