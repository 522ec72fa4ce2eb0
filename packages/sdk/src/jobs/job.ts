import type { operations } from '../generated/api.ts';
import { type Api, errorOf, pathOf, unwrap } from '../http/client.ts';
import type { CallOptions, Document, JobEvent, JobSummary, Schemas } from '../types.ts';
import { readEvents } from './events.ts';
import { eachResult, type PageReader, type ResultOptions } from './results.ts';
import { type WaitOptions, waitFor } from './wait.ts';

type QueryOf<Name extends keyof operations> = NonNullable<operations[Name]['parameters']['query']>;

export type ExportFormat = NonNullable<QueryOf<'exportJob'>['format']>;
export type JobErrors = Pick<Schemas['JobErrorsAnswer'], 'errors' | 'skipped' | 'robotsBlocked'>;

/** A handle on a job. It holds no state of the job: every method asks the server. */
export class Job<Result = Document> implements AsyncIterable<Result> {
  readonly id: string;
  /** What the server said when it took the job. */
  readonly warning: string | undefined;
  readonly invalidURLs: string[];
  readonly #api: Api;
  readonly #params: { path: { id: string } };
  readonly #pages: PageReader<Result>;

  constructor(
    api: Api,
    { id, warning, invalidURLs = [] }: Pick<Schemas['JobStartedAnswer'], 'id' | 'warning' | 'invalidURLs'>,
    pagesOf: (api: Api, id: string) => PageReader<Result>,
  ) {
    this.id = id;
    this.warning = warning;
    this.invalidURLs = invalidURLs;
    this.#api = api;
    this.#params = { path: pathOf(id) };
    this.#pages = pagesOf(api, id);
  }

  async summary({ signal }: CallOptions = {}): Promise<JobSummary> {
    return (await unwrap(this.#api.GET('/v2/jobs/{id}', { params: this.#params, signal }))).data;
  }

  /** The last summary, however the job ended: look at its `status`. An abort leaves the job running. */
  wait(options: WaitOptions = {}): Promise<JobSummary> {
    return waitFor(this, options);
  }

  /** Each result once, in order, as they come. If the job fails, its error is thrown after the last. */
  results(options: ResultOptions = {}): AsyncGenerator<Result, void> {
    return eachResult(this.#pages, (call) => this.summary(call), options);
  }

  [Symbol.asyncIterator](): AsyncGenerator<Result, void> {
    return this.results();
  }

  /** The server-sent events of one connection. After a break, pass the last `id` as `after`. */
  events({ after, signal }: CallOptions & { after?: string } = {}): AsyncGenerator<JobEvent, void> {
    return readEvents(this.#api, this.id, after, signal);
  }

  /** Stops a job of many pages or rows, and keeps its results. */
  async cancel({ signal }: CallOptions = {}): Promise<void> {
    await unwrap(this.#api.DELETE('/v2/crawl/{id}', { params: this.#params, signal }));
  }

  async erase({ signal }: CallOptions = {}): Promise<void> {
    await unwrap(this.#api.DELETE('/v2/jobs/{id}', { params: this.#params, signal }));
  }

  /** Queues the failed pages or rows again. */
  retry({ signal, ...body }: Schemas['RetryJobBody'] & CallOptions = {}): Promise<Schemas['RetryJobAnswer']> {
    return unwrap(this.#api.POST('/v2/jobs/{id}/retry', { params: this.#params, body, signal }));
  }

  /** Every page that failed, and every address that was left out. */
  async errors({ signal }: CallOptions = {}): Promise<JobErrors> {
    const pages: JobErrors[] = [];
    for (let skip: number | undefined = 0; skip !== undefined; ) {
      const params = { ...this.#params, query: { skip } };
      const page: Schemas['JobErrorsAnswer'] = await unwrap(this.#api.GET('/v2/crawl/{id}/errors', { params, signal }));
      pages.push(page);
      // Only the number is taken: the key must not follow an address to another host.
      skip = page.next ? Number(new URL(page.next).searchParams.get('skip')) : undefined;
    }
    return {
      errors: pages.flatMap(({ errors }) => errors),
      skipped: pages.flatMap(({ skipped }) => skipped),
      robotsBlocked: pages.flatMap(({ robotsBlocked }) => robotsBlocked),
    };
  }

  /** Runs SQL, or a saved query, over the job's tables. */
  async query(
    sql: string | { name: string; version?: number },
    params?: Schemas['QueryJobBody']['params'],
    { signal, ...options }: Pick<Schemas['QueryJobBody'], 'limit' | 'timeout'> & CallOptions = {},
  ): Promise<Schemas['QueryResult']> {
    const body = { ...(typeof sql === 'string' ? { sql } : sql), params, ...options };
    return (await unwrap(this.#api.POST('/v2/jobs/{id}/query', { params: this.#params, body, signal }))).data;
  }

  async tables({ signal, ...query }: QueryOf<'describeJobTables'> & CallOptions = {}): Promise<Schemas['JobTables']> {
    return (await unwrap(this.#api.GET('/v2/jobs/{id}/tables', { params: { ...this.#params, query }, signal }))).data;
  }

  async search(
    query: string,
    { signal, ...options }: Omit<Schemas['SearchJobBody'], 'query'> & CallOptions = {},
  ): Promise<Schemas['JobSearchResult']> {
    const body = { query, ...options };
    return (await unwrap(this.#api.POST('/v2/jobs/{id}/search', { params: this.#params, body, signal }))).data;
  }

  /** The file, with its body still unread. */
  async export(
    format?: ExportFormat,
    { signal, ...options }: Omit<QueryOf<'exportJob'>, 'format'> & CallOptions = {},
  ): Promise<Response> {
    const params = { ...this.#params, query: { format, ...options } };
    const outcome = await this.#api.GET('/v2/jobs/{id}/export', { params, parseAs: 'stream', signal });
    if (!outcome.response.ok) throw errorOf(outcome);
    return outcome.response;
  }
}
