import { type JobSummary, unwrap } from '@sheaf/sdk';
import { type Client, useSheaf } from '../../client/use-sheaf.ts';
import { EXIT } from '../../exit.ts';
import { note, print, printJson } from '../../output/streams.ts';
import { tableText } from '../../output/table.ts';
import { type Action, withJob } from './action.ts';

// A screenful.
const LISTED_JOBS = 20;

async function newestJobs({ sheaf, signal }: Client, most: number): Promise<{ jobs: JobSummary[]; hasMore: boolean }> {
  const jobs: JobSummary[] = [];
  let skip: number | undefined = 0;
  while (skip !== undefined && jobs.length < most) {
    const query = { skip, limit: most - jobs.length };
    const page: { data: JobSummary[]; next?: string } = await unwrap(
      sheaf.api.GET('/v2/jobs', { params: { query }, signal }),
    );
    jobs.push(...page.data);
    skip = page.next ? Number(new URL(page.next).searchParams.get('skip')) : undefined;
  }
  return { jobs, hasMore: skip !== undefined };
}

const rowOf = ({ id, kind, status, counts, createdAt, url }: JobSummary) => [
  id,
  kind,
  status,
  `${counts.completed}/${counts.total}`,
  counts.failed,
  createdAt,
  url,
];

export const list: Action = {
  summary: 'the jobs, newest first',
  flags: { limit: { short: 'n', value: 'N', meaning: `the most jobs (${LISTED_JOBS})` } },
  run(call) {
    call.takesAtMost(1, 'for one job, use "jobs show"');
    const most = call.number('limit') ?? LISTED_JOBS;
    const work = async (client: Client) => {
      const { jobs, hasMore } = await newestJobs(client, most);
      const header = ['id', 'kind', 'status', 'done', 'failed', 'started', 'url'];
      await (call.has('json') ? printJson(jobs) : print(tableText([header, ...jobs.map(rowOf)])));
      if (hasMore) note('There are older jobs; raise --limit to see them.');
      return EXIT.done;
    };
    return useSheaf(call, work, { hasWork: false });
  },
};

function factsOf({ counts, usage, ...others }: JobSummary): unknown[][] {
  const inWords = (numbers: object) =>
    Object.entries(numbers)
      .map(([name, number]) => `${name} ${number}`)
      .join(', ');
  return Object.entries({ ...others, counts: inWords(counts), usage: inWords(usage) });
}

export const show: Action = {
  summary: 'its counts and cost, the pages that failed and the addresses that were skipped',
  run: (call) =>
    withJob(call, async (job, { signal }) => {
      const summary = await job.summary({ signal });
      const hasPages = ['batch', 'crawl', 'extract'].includes(summary.kind);
      const { errors, skipped } = hasPages ? await job.errors({ signal }) : { errors: [], skipped: [] };
      const leftOut = [
        ...errors.map(({ url, error, code }) => ['failed', url, `${error} (${code})`]),
        ...skipped.map(({ url, reason }) => ['skipped', url, reason]),
      ];
      if (call.has('json')) await printJson({ ...summary, errors, skipped });
      else await print([factsOf(summary), leftOut].map(tableText).filter(Boolean).join('\n\n'));
      return EXIT.done;
    }),
};
