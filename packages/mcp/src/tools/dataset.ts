import { AnyObject, JobSearchBody, QueryAnswer, QueryBody, TablesQuery } from '@sheaf/contract';
import Type from 'typebox';
import { DataAnswer } from '../api.ts';
import { REQUEST_TIMEOUT_MS } from '../limits.ts';
import { CUT_SCHEMA } from '../output/bound.ts';
import { jsonLines, typedOutput } from '../output/render.ts';
import { type Call, defineTool, Input, jobId, maxCharacters, READS_JOB } from '../tool.ts';

/** Short rows of this number fit the default output. */
const DEFAULT_ROWS = 100;

const timeout = REQUEST_TIMEOUT_MS;

export const rowOptions = {
  limit: Type.Optional(Type.Unsafe<number>({ ...QueryBody.properties.limit, default: DEFAULT_ROWS })),
  maxCharacters,
};

export const ROWS_SCHEMA = {
  type: 'object' as const,
  properties: {
    jobStatus: { type: 'string' },
    rowCount: { type: 'integer' },
    truncated: { type: 'boolean', description: 'There are more rows: raise limit.' },
    columns: { type: 'array', items: { type: 'object' } },
    rows: { type: 'array', items: { type: 'object' } },
    cut: CUT_SCHEMA,
  },
  required: ['jobStatus', 'rowCount', 'truncated'],
};

export async function runQuery({ api }: Call, jobId: string, { limit = DEFAULT_ROWS, ...query }: QueryBody) {
  const { data } = await api.post(`/v2/jobs/${jobId}/query`, { ...query, limit, timeout }, QueryAnswer);
  const { status, truncated, columns, rows } = data;
  const jobStatus = status === 'scraping' ? 'running' : status;
  return typedOutput({ jobStatus, rowCount: rows.length, truncated }, { columns, rows });
}

const describe = defineTool(
  {
    name: 'dataset_describe',
    description:
      "List a job's SQL tables and their columns. Name one table to also get its row count and a profile of its values.",
    annotations: READS_JOB,
    input: Input({ jobId, table: TablesQuery.properties.table, maxCharacters }),
  },
  async ({ jobId, table }, { api }) => {
    const scope = table ? `table=${table}` : 'profile=false';
    const { tables, ...facts } = (await api.get(`/v2/jobs/${jobId}/tables?${scope}&timeout=${timeout}`, DataAnswer))
      .data;
    return { text: jsonLines(facts, tables) };
  },
);

const { query, limit, skip, filter, mode } = JobSearchBody.properties;

const search = defineTool(
  {
    name: 'dataset_search',
    description: "Find the passages of a job's pages that best fit some words or a question. Page with skip.",
    annotations: READS_JOB,
    input: Input({ jobId, query, limit, skip, filter, mode, maxCharacters }),
  },
  async ({ jobId, maxCharacters: _, ...body }, { api }) => {
    const { results, ...facts } = (await api.post(`/v2/jobs/${jobId}/search`, { ...body, timeout }, DataAnswer)).data;
    return { text: jsonLines(facts, results) };
  },
);

const sql = defineTool(
  {
    name: 'dataset_sql',
    description:
      "Run one DuckDB SELECT over a job's tables: pages, records (extracted fields), sections, chunks, links, images, code_blocks, table_cells, failures. dataset_describe has their columns.",
    annotations: READS_JOB,
    input: Input({
      jobId,
      sql: Type.String(),
      params: Type.Optional(AnyObject({ description: 'A value for each $name in sql.' })),
      ...rowOptions,
    }),
    outputSchema: ROWS_SCHEMA,
  },
  ({ jobId, sql, params, limit }, call) => runQuery(call, jobId, { sql, params, limit }),
);

export const datasetTools = [describe, search, sql];
