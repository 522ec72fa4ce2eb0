import { CrawlBody, JobErrorsAnswer, type JobSummary, PageQuery } from '@sheaf/contract';
import Type from 'typebox';
import { Fields } from '../api.ts';
import { awaitJob, Started } from '../jobs.ts';
import { documentText, jsonLines } from '../output/render.ts';
import { type Call, defineTool, Input, jobId, maxCharacters, READS_JOB, READS_WEB, waitSeconds } from '../tool.ts';
import { jsonOptions, pageOutput } from './pages.ts';

/** The API's own default of 10,000 is far more than a model means when it names no number. */
const DEFAULT_PAGES = 50;
/** A few ordinary pages fill the default output. */
const DEFAULT_RESULTS = 5;
/** The API's page of documents. */
const MOST_RESULTS = 100;

const Entries = Type.Object({ data: Type.Array(Fields) });
const ExtractResult = Type.Object({ data: Type.Unknown(), partial: Type.Optional(Type.Unknown()) });

const factsOf = ({ id, kind, status, counts, warning, code, error }: JobSummary) => ({
  jobId: id,
  kind,
  status: status === 'scraping' ? 'running' : status,
  counts,
  warning,
  code,
  error,
});

const callAgain = (input: object) => `Call job_status with ${JSON.stringify(input)}.`;

interface Window {
  skip: number;
  limit: number;
}

async function resultsText({ api }: Call, job: JobSummary, { skip, limit }: Window): Promise<string> {
  if (job.kind === 'extract') {
    if (job.status === 'scraping') return jsonLines({ ...factsOf(job), next: callAgain({ jobId: job.id }) }, []);
    const { data, partial } = await api.get(`/v2/extract/${job.id}`, ExtractResult);
    return jsonLines(factsOf(job), [job.status === 'completed' ? { data } : { partial }]);
  }
  const isEnrich = job.kind === 'enrich';
  const { data } = await api.get(`/v2/${isEnrich ? 'enrich' : 'crawl'}/${job.id}?skip=${skip}&limit=${limit}`, Entries);
  const end = skip + data.length;
  // An enrich job's failed rows stand among its results.
  const hasMore = job.status === 'scraping' || end < job.counts.completed + (isEnrich ? job.counts.failed : 0);
  const head = { ...factsOf(job), next: hasMore ? callAgain({ jobId: job.id, skip: end }) : undefined };
  if (isEnrich) return jsonLines(head, data);
  return [JSON.stringify(head), ...data.map((document, at) => documentText(document, { page: skip + at }))].join(
    '\n\n',
  );
}

async function errorsText({ api }: Call, job: JobSummary, { skip, limit }: Window): Promise<string> {
  const path = `/v2/crawl/${job.id}/errors?skip=${skip}&limit=${limit}`;
  const { errors, skipped, next } = await api.get(path, JobErrorsAnswer);
  const head = { ...factsOf(job), next: next && callAgain({ jobId: job.id, show: 'errors', skip: skip + limit }) };
  return jsonLines(head, [...errors.map(({ url, code, error }) => ({ url, code, error })), ...skipped]);
}

const { url, limit, includePaths, excludePaths, maxDiscoveryDepth, crawlEntireDomain, allowSubdomains, sitemap } =
  CrawlBody.properties;

export const crawl = defineTool(
  {
    name: 'crawl',
    description:
      'Read the pages under a URL as a job, with fields from each if you give a schema or extractor. Returns the jobId and counts. Then use dataset_search, dataset_sql or job_status.',
    annotations: READS_WEB,
    input: Input({
      url,
      limit: Type.Optional(Type.Unsafe<number>({ ...limit, default: DEFAULT_PAGES, description: 'The most pages.' })),
      ...{ includePaths, excludePaths, maxDiscoveryDepth, crawlEntireDomain, allowSubdomains, sitemap },
      ...jsonOptions,
      waitSeconds,
    }),
  },
  async ({ schema, extractor, selectors, prompt, waitSeconds, limit = DEFAULT_PAGES, ...scope }, call) => {
    const json = { schema, extractor, selectors, prompt };
    const wantsJson = Object.values(json).some((option) => option !== undefined);
    const formats = wantsJson ? ['markdown', { type: 'json', ...json }] : ['markdown'];
    const { id } = await call.api.post('/v2/crawl', { ...scope, limit, scrapeOptions: { formats } }, Started);
    const job = await awaitJob(call, id, waitSeconds);
    return { text: JSON.stringify({ ...factsOf(job), next: callAgain({ jobId: id }) }) };
  },
);

export const jobStatus = defineTool(
  {
    name: 'job_status',
    description: 'Wait for a job, and get its counts and a page of its results. `next` says how to get what follows.',
    annotations: READS_JOB,
    input: Input({
      jobId,
      show: Type.Optional(
        Type.Unsafe<'results' | 'errors'>({
          type: 'string',
          enum: ['results', 'errors'],
          description: 'errors lists the pages that failed or were skipped, and why.',
        }),
      ),
      skip: PageQuery.properties.skip,
      limit: Type.Optional(
        Type.Integer({ minimum: 1, maximum: MOST_RESULTS, description: `${DEFAULT_RESULTS} results by default.` }),
      ),
      waitSeconds,
      maxCharacters,
    }),
  },
  async ({ jobId, show, skip = 0, limit, waitSeconds }, call) => {
    const job = await awaitJob(call, jobId, waitSeconds);
    if (job.kind === 'scrape' || job.kind === 'parse') return pageOutput(call, job);
    if (show === 'errors') return { text: await errorsText(call, job, { skip, limit: limit ?? MOST_RESULTS }) };
    return { text: await resultsText(call, job, { skip, limit: limit ?? DEFAULT_RESULTS }) };
  },
);

export const jobCancel = defineTool(
  {
    name: 'job_cancel',
    description: 'Stop a running crawl. The pages that it has read are kept.',
    annotations: { readOnlyHint: false, destructiveHint: true, idempotentHint: true, openWorldHint: false },
    input: Input({ jobId }),
  },
  async ({ jobId }, call) => {
    await call.api.raw('DELETE', `/v2/crawl/${jobId}`);
    return { text: JSON.stringify(factsOf(await awaitJob(call, jobId, 0))) };
  },
);
