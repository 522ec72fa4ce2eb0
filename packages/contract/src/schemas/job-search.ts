import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { AnyObject, Closed, Nullable, OneOfStrings, Text } from './builders.ts';
import { Comparison } from './enrich.ts';
import { Usage } from './extraction.ts';

export const DEFAULT_JOB_SEARCH_RESULTS = 10;
export const DEFAULT_JOB_SEARCH_TIMEOUT_MS = 60_000;

export const JobSearchBody = Closed(
  {
    query: Type.String({ minLength: 1, maxLength: LIMITS.searchLength, pattern: '\\S' }),
    limit: Type.Optional(
      Type.Integer({ minimum: 1, maximum: LIMITS.searchResults, default: DEFAULT_JOB_SEARCH_RESULTS }),
    ),
    skip: Type.Optional(Type.Integer({ minimum: 0, maximum: LIMITS.jobSearchSkip, default: 0 })),
    filter: Type.Optional(
      Type.Array(Comparison, {
        maxItems: LIMITS.jobSearchFilters,
        description: 'All must hold. A column is `url`, `title`, `metadata.…`, or an extracted or enriched value.',
      }),
    ),
    mode: Type.Optional(
      OneOfStrings(['hybrid', 'keyword', 'semantic'], {
        description: 'By default `hybrid` if the job has embeddings, and otherwise `keyword`.',
      }),
    ),
    embedding: Text('The column of vectors to use. By default the last that was embedded.'),
    timeout: Type.Optional(
      Type.Integer({ minimum: 1, maximum: LIMITS.timeoutMs, default: DEFAULT_JOB_SEARCH_TIMEOUT_MS }),
    ),
  },
  { examples: [{ query: 'refund policy', filter: [{ column: 'url', op: 'contains', value: '/help/' }] }] },
);
export type JobSearchBody = Static<typeof JobSearchBody>;

const Place = (description: string) => Type.Optional(Type.Integer({ description }));

const JobSearchHit = Type.Object({
  score: Type.Number({ description: 'BM25, the cosine, or in `hybrid` mode the fusion of the two ranks.' }),
  keywordScore: Type.Optional(Type.Number()),
  similarity: Type.Optional(Type.Number()),
  page: Place("The document's place in the job, from 0."),
  row: Place("An enrich job's row."),
  chunk: Place('Its index, if the page has `chunks` of its own.'),
  url: Text(),
  title: Text(),
  heading: Type.Optional(Nullable(Type.String())),
  breadcrumb: Text(),
  content: Type.String(),
  start: Place("A UTF-16 index into the page's `markdown`."),
  end: Type.Optional(Type.Integer()),
  values: Type.Optional(AnyObject({ description: 'Its enriched values, without the vectors.' })),
});
export type JobSearchHit = Static<typeof JobSearchHit>;

const JobSearchResult = Type.Object({
  mode: OneOfStrings(['hybrid', 'keyword', 'semantic'], { description: 'The one that was used.' }),
  results: Type.Array(JobSearchHit),
  searched: Type.Integer({ description: 'Chunks that passed the filter.' }),
  matched: Type.Integer({ description: 'Those of them that have a word of the query, or were compared by vector.' }),
  partial: Type.Boolean({ description: 'True when the job was still running.' }),
  usage: Type.Optional(Usage),
  warning: Text(),
});
export type JobSearchResult = Static<typeof JobSearchResult>;

export const JobSearchAnswer = Type.Object(
  { success: Type.Literal(true), data: JobSearchResult },
  { description: 'The best chunks, the best first.' },
);
