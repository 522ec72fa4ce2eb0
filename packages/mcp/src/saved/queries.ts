import { AnyObject, type QueryParameter, type SavedQuery, SavedQueryListAnswer } from '@sheaf/contract';
import Type from 'typebox';
import type { Api } from '../api.ts';
import { defineTool, Input, jobId, READS_JOB, type Tool } from '../tool.ts';
import { ROWS_SCHEMA, rowOptions, runQuery } from '../tools/dataset.ts';
import { clip } from './portable-schema.ts';
import { toolName } from './tool-name.ts';

export const QUERY_PREFIX = 'query_';

/** The API checks the parameters. They have an object of their own, since one may be called `limit` or `jobId`. */
const QueryInput = Input({ jobId, params: Type.Optional(AnyObject()), ...rowOptions });

function schemaOf({ type, list, description, default: fallback }: QueryParameter) {
  const format = type === 'date' ? 'date' : type === 'timestamp' ? 'date-time' : undefined;
  const one = format ? { type: 'string', format } : { type };
  return {
    ...(list ? { type: 'array', items: one } : one),
    description: description && clip(description),
    default: fallback ?? undefined,
  };
}

function queryTool({ name, description, sql, parameters = {} }: SavedQuery): Tool {
  const { listing, run } = defineTool(
    {
      name: toolName(QUERY_PREFIX, name),
      description: `Run the saved query "${name}" over a job: ${clip(description || sql)}`,
      annotations: READS_JOB,
      input: QueryInput,
      outputSchema: ROWS_SCHEMA,
    },
    ({ jobId, params, limit }, call) => runQuery(call, jobId, { name, params, limit }),
  );
  const entries = Object.entries(parameters);
  const required = entries.filter(([, parameter]) => parameter.default === undefined).map(([key]) => key);
  const typed = Object.fromEntries(entries.map(([key, parameter]) => [key, schemaOf(parameter)]));
  const params = { type: 'object', properties: typed, required, additionalProperties: false };
  const inputSchema = {
    ...listing.inputSchema,
    properties: { jobId, ...(entries.length > 0 && { params }), ...rowOptions },
    required: required.length ? ['jobId', 'params'] : ['jobId'],
  };
  return { listing: { ...listing, inputSchema }, run };
}

export const queryTools = async (api: Api): Promise<Tool[]> =>
  (await api.get('/v2/queries', SavedQueryListAnswer)).data.map(queryTool);
