import {
  CHUNK_COLUMNS,
  type Column,
  type Dataset,
  type Document,
  type EnrichPlan,
  type EnrichSource,
  findFormat,
  jsonOf,
  LIMITS,
  pageColumns,
  SheafError,
  tooManyRows,
} from '@sheaf/contract';
import { type ColumnType, eachEntry, isDocument, recordsToEnrich, type TableColumn } from '@sheaf/dataset';
import type { ApiContext } from '../context.ts';

export interface Source {
  from?: EnrichPlan['from'];
  columns: Column[];
  /** Absent when only a worker can tell. */
  rowCount?: number;
}

const refuse = (message: string) => new SheafError('BAD_REQUEST', `from: ${message}`);

const FORMATS = { date: 'date', timestamp: 'date-time' } as const;

function schemaOfType(type: ColumnType): Column['schema'] {
  switch (type.kind) {
    case 'json':
      return {};
    case 'text':
      return { type: 'string' };
    case 'date':
    case 'timestamp':
      return { type: 'string', format: FORMATS[type.kind] };
    case 'vector':
      return { type: 'array', items: { type: 'number' } };
    case 'list':
      return { type: 'array', items: schemaOfType(type.item) };
    case 'struct': {
      const fields = type.fields.map((field) => [field.name, schemaOfType(field.type)]);
      return { type: 'object', properties: Object.fromEntries(fields) };
    }
    default:
      return { type: type.kind };
  }
}

function columnOf({ name, type }: TableColumn): Column {
  const schema = schemaOfType(type);
  if (type.kind !== 'vector' || !type.model) return { name, schema };
  return { name, schema, embedding: { model: type.model, dimensions: type.dimensions } };
}

async function recordSource(dataset: Dataset): Promise<Source> {
  if (dataset.kind === 'enrich') return { columns: dataset.recordColumns };
  const { columns, count } = await recordsToEnrich(dataset);
  if (!count) throw refuse('the job extracted no records, or a filter dropped them all. Use the unit pages or chunks.');
  return { columns: columns.map(columnOf), rowCount: count };
}

async function firstDocument(dataset: Dataset): Promise<Document> {
  for await (const [entry] of eachEntry(dataset)) {
    if (isDocument(entry)) return entry;
    break;
  }
  throw refuse(`the job has no pages.${dataset.kind === 'enrich' ? ' Use the unit records.' : ''}`);
}

async function pageSource({ store }: ApiContext, tenant: string, id: string, dataset: Dataset): Promise<Source> {
  const first = await firstDocument(dataset);
  const options = await store.bulk.options({ tenant, id });
  const json = (options && findFormat(options, 'json')) ?? (jsonOf(first) === undefined ? undefined : {});
  const columns = pageColumns(json).filter(({ name }) => name !== 'markdown' || first.markdown !== undefined);
  return { columns, rowCount: dataset.count };
}

async function chunkSource(dataset: Dataset, hasOptions: boolean): Promise<Source> {
  const { markdown, chunks } = await firstDocument(dataset);
  if (markdown === undefined && (hasOptions || !chunks)) {
    const cure = chunks ? 'Leave out the chunk options, to use its own chunks.' : 'Scrape with the markdown format.';
    throw refuse(`the job has no Markdown to make chunks of. ${cure}`);
  }
  const places = ['page', 'chunk'].map((name) => ({ name, schema: { type: 'integer' } }));
  return { columns: [...CHUNK_COLUMNS, ...places] };
}

/** The columns that an earlier job's results will have as rows. */
export async function openSource(context: ApiContext, tenant: string, from: EnrichSource): Promise<Source> {
  const { jobId, unit: asked, ...chunking } = from;
  const dataset = await context.store.datasets.open({ tenant, id: jobId });
  if (!dataset)
    throw new SheafError('JOB_NOT_FOUND', 'No job has the id in from.jobId. A job is kept for 24 hours after it ends.');
  if (dataset.status === 'scraping')
    throw new SheafError('JOB_CONFLICT', 'The job in from.jobId is still running. Wait for it to end, or cancel it.');
  if (!dataset.count) throw refuse('the job has no results.');

  const unit = asked ?? (dataset.kind === 'enrich' ? 'records' : 'pages');
  const [option] = Object.keys(chunking);
  if (option && unit !== 'chunks') throw refuse(`${option} is for chunks. Set unit to "chunks", or leave it out.`);
  const readers = {
    pages: () => pageSource(context, tenant, jobId, dataset),
    chunks: () => chunkSource(dataset, option !== undefined),
    records: () => recordSource(dataset),
  };
  const source = await readers[unit]();
  if ((source.rowCount ?? 0) > LIMITS.enrichJobRows) throw tooManyRows();
  return { ...source, from: { ...from, unit } };
}
