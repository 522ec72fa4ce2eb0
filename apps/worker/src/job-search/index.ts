import {
  DEFAULT_JOB_SEARCH_RESULTS,
  type JobSearchJob,
  type JobSearchResult,
  LIMITS,
  SheafError,
} from '@sheaf/contract';
import { jobNotFound } from '@sheaf/store';
import type { Attempt, Services } from '../services.ts';
import { embedQuery, type VectorColumn, vectorColumns } from './query-vector.ts';
import { readHits, scanJob } from './read-job.ts';
import { termsOf } from './terms.ts';

const NO_EMBEDDINGS = 'The job has no embeddings. An embed step makes them.';
const NO_VECTORS = "No chunk has a vector of the query's length.";

const quoted = (field: string) => JSON.stringify(field.slice(0, 100));

function chooseColumn(columns: VectorColumn[], { embedding, mode }: JobSearchJob['options']): VectorColumn | undefined {
  const column = embedding === undefined ? columns.at(-1) : columns.find(({ name }) => name === embedding);
  if (column || (embedding === undefined && mode !== 'semantic')) return mode === 'keyword' ? undefined : column;
  const names = columns.map(({ name }) => JSON.stringify(name)).join(', ');
  throw new SheafError('BAD_REQUEST', names ? `embedding names no column of vectors. Use ${names}.` : NO_EMBEDDINGS);
}

export async function searchJob(services: Services, job: JobSearchJob, attempt: Attempt): Promise<JobSearchResult> {
  const { query, filter = [], skip = 0, limit = DEFAULT_JOB_SEARCH_RESULTS, mode: asked } = job.options;
  const dataset = await services.store.datasets.open({ tenant: job.tenant, id: job.target });
  if (!dataset) throw jobNotFound();
  const columns = dataset.count ? await vectorColumns(dataset) : [];
  const column = dataset.count ? chooseColumn(columns, job.options) : undefined;
  const { vector, fault, usage } = column ? await embedQuery(services, query, column.embedding, attempt) : {};
  const near = column && vector && { column: column.name, vector };

  attempt.stage = 'searching the job';
  const terms = termsOf(query);
  const ranking = await scanJob(
    services,
    dataset,
    { terms: terms.slice(0, LIMITS.jobSearchTerms), filter, near },
    attempt,
  );
  const mode = ranking.hasVectors ? (asked ?? 'hybrid') : 'keyword';
  const winners = ranking.ranked(mode).slice(skip, skip + limit);
  const results = await readHits(
    services,
    dataset,
    winners,
    columns.map(({ name }) => name),
    attempt,
  );

  const fellBack = mode === 'keyword' && (column || (asked ?? mode) !== mode) && ranking.passages > 0;
  const unfilled = new Set(filter.map((one) => one.column).filter((field) => !ranking.filledFields.has(field)));
  const warnings = [
    fellBack && `${fault ?? (column ? NO_VECTORS : NO_EMBEDDINGS)} The ranking is by keywords alone.`,
    mode === 'keyword' && !terms.length && 'The query has no letters or digits to look for.',
    terms.length > LIMITS.jobSearchTerms && `Only the query's first ${LIMITS.jobSearchTerms} words were looked for.`,
    ...[...unfilled].map((field) => `No chunk has a value for ${quoted(field)}.`),
    ...[...ranking.mistypedFields].map(
      (field) => `Chunks were left out where ${quoted(field)} is not of the type that it is compared with.`,
    ),
  ];
  return {
    mode,
    results,
    searched: ranking.passages,
    matched: ranking.matched,
    partial: dataset.status === 'scraping',
    usage,
    warning: warnings.filter(Boolean).join(' ') || undefined,
  };
}
