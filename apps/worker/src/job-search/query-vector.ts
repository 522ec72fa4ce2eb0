import { addUsage, type Column, type Dataset, type ModelUsage, NO_USAGE } from '@sheaf/contract';
import { isDocument, parseEntry } from '@sheaf/dataset';
import { unitVector } from '@sheaf/enrich';
import type { Attempt, Services } from '../services.ts';

export type VectorColumn = Required<Column>;

// Every page of a job has the same steps, but one that answered with an error may have been passed over.
const PAGES_LOOKED_AT = 20;
// A silent model must leave time to search by keywords.
const SHARE_OF_TIME = 1 / 4;

async function enrichedColumns(dataset: Dataset): Promise<Column[]> {
  if (dataset.kind === 'enrich') return dataset.recordColumns;
  for await (const json of dataset.each(0, PAGES_LOOKED_AT)) {
    const entry = json.includes('"enrich":') ? parseEntry(json) : undefined;
    if (entry && isDocument(entry) && entry.enrich) return entry.enrich.columns;
  }
  return [];
}

export const vectorColumns = async (dataset: Dataset): Promise<VectorColumn[]> =>
  (await enrichedColumns(dataset)).filter((column): column is VectorColumn => column.embedding !== undefined);

/** The query as a vector of the model that made the column, or why there is none. */
export async function embedQuery(
  services: Services,
  query: string,
  { model, dimensions }: VectorColumn['embedding'],
  attempt: Attempt,
): Promise<{ vector?: Float32Array; fault?: string; usage?: ModelUsage }> {
  const embedder = services.models.embedder(model, attempt.signal);
  if (!embedder) return { fault: `The worker has no server for the embedding model ${JSON.stringify(model)}.` };
  attempt.stage = 'embedding the query';
  let usage = NO_USAGE;
  const embed = async (length?: number) => {
    const timeoutMs = Math.max(1, Math.floor((attempt.deadline - Date.now()) * SHARE_OF_TIME));
    const reply = await embedder.embed({ texts: [query], dimensions: length, timeoutMs });
    usage = addUsage(usage, reply.usage);
    return reply;
  };
  // Only a model that can shorten its vectors accepts a length, so it is named only when it is needed.
  let reply = await embed();
  if (reply.ok && dimensions && reply.vectors[0]?.length !== dimensions) reply = await embed(dimensions);
  return reply.ok
    ? { vector: unitVector(reply.vectors[0]), usage }
    : { fault: `The query could not be embedded. ${reply.message}`, usage };
}
