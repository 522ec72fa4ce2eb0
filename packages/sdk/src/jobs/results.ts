import { SheafError } from '../errors.ts';
import { type Api, unwrap } from '../http/client.ts';
import { pause } from '../http/pause.ts';
import type { CallOptions, Document, EnrichedRow, JobSummary } from '../types.ts';
import { DEFAULT_POLL_MS, type WaitOptions } from './wait.ts';

interface Page<Result> {
  data: Result[];
  status: string;
  next?: string;
}

/** Reads a job's results from number `skip` on. */
export type PageReader<Result> = (skip: number, signal?: AbortSignal) => Promise<Page<Result>>;

export interface ResultOptions extends Pick<WaitOptions, 'signal' | 'pollMs'> {
  /** How many results to pass over, to go on where an earlier loop stopped. */
  skip?: number;
}

// The pause while results are coming. It doubles up to `pollMs` while none do.
const SHORTEST_POLL_MS = 50;

export const documentPages =
  (api: Api, id: string): PageReader<Document> =>
  (skip, signal) =>
    unwrap(api.GET('/v2/crawl/{id}', { params: { path: { id }, query: { skip } }, signal }));

export const rowPages =
  (api: Api, id: string): PageReader<EnrichedRow> =>
  (skip, signal) =>
    unwrap(api.GET('/v2/enrich/{id}', { params: { path: { id }, query: { skip } }, signal }));

const singlePage =
  (api: Api, id: string): PageReader<Document> =>
  async (skip, signal) => {
    const answer = await unwrap(api.GET('/v2/scrape/{id}', { params: { path: { id } }, signal }));
    return { status: answer.status, data: answer.status === 'completed' && !skip ? [answer.data] : [] };
  };

const PAGES_BY_KIND = {
  scrape: singlePage,
  parse: singlePage,
  batch: documentPages,
  crawl: documentPages,
  extract: documentPages,
  enrich: rowPages,
};

/** For a job whose kind has to be asked for. */
export function anyPages(api: Api, id: string): PageReader<Document | EnrichedRow> {
  let read: PageReader<Document | EnrichedRow> | undefined;
  return async (skip, signal) => {
    if (!read) {
      const { data } = await unwrap(api.GET('/v2/jobs/{id}', { params: { path: { id } }, signal }));
      read = PAGES_BY_KIND[data.kind](api, id);
    }
    return read(skip, signal);
  };
}

/** Pages are asked for by number and only when the loop wants more, so a slow loop holds one page and misses nothing. */
export async function* eachResult<Result>(
  read: PageReader<Result>,
  summarize: (options: CallOptions) => Promise<JobSummary>,
  { skip = 0, pollMs = DEFAULT_POLL_MS, signal }: ResultOptions,
): AsyncGenerator<Result, void> {
  let [seen, delay] = [skip, SHORTEST_POLL_MS];
  for (;;) {
    const { data, status, next } = await read(seen, signal);
    for (const result of data) {
      signal?.throwIfAborted();
      yield result;
    }
    seen += data.length;
    if (next) continue;
    if (status === 'completed' || status === 'cancelled') return;
    if (status === 'failed') {
      const { code = 'UNKNOWN_ERROR', error = 'The job failed.' } = await summarize({ signal });
      throw new SheafError(code, error);
    }
    delay = Math.min(data.length ? SHORTEST_POLL_MS : delay * 2, pollMs);
    await pause(delay, signal);
  }
}
