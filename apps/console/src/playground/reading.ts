import { type Document, type Schemas, type ScrapeOptions, type Sheaf, unwrap } from '@sheaf/sdk';
import { clip, counted, duration } from '../ui/format.ts';
import type { JsonObject } from './json.ts';
import type { Source } from './source.ts';

/** One run of the playground: what was asked, and what came back. */
export interface Reading {
  source: Source;
  options: ScrapeOptions;
  schema?: JsonObject;
  page: Document;
  ms: number;
}

export function read(sheaf: Sheaf, source: Source, options: ScrapeOptions): Promise<Document> {
  if (source.kind === 'url') return sheaf.scrape(source.url, options);
  return sheaf.parse(source.kind === 'html' ? source.html : source.file, options);
}

async function schemaOfExtractor(sheaf: Sheaf, name: string) {
  return (await unwrap(sheaf.api.GET('/v2/extractors/{name}', { params: { path: { name } } }))).data.schema;
}

export async function takeReading(sheaf: Sheaf, source: Source, json?: Schemas['JsonFormat']): Promise<Reading> {
  const options: ScrapeOptions = { formats: ['markdown', 'tree', 'tables', ...(json ? [json] : [])] };
  const started = performance.now();
  const [page, schema] = await Promise.all([
    read(sheaf, source, options),
    json?.extractor ? schemaOfExtractor(sheaf, json.extractor) : json?.schema,
  ]);
  return { source, options, schema, page, ms: performance.now() - started };
}

export function summaryOf({ source, page: { metadata, markdown = '', extraction }, ms }: Reading): string {
  const fetched = `HTTP ${metadata.statusCode}${metadata.renderedWith === 'browser' ? ', in a browser' : ''}`;
  return [
    clip(metadata.title ?? 'Untitled'),
    source.kind === 'url' && fetched,
    metadata.cacheState === 'hit' && 'from the cache',
    counted(markdown.length, 'character'),
    extraction?.extractor && `extractor ${extraction.extractor}`,
    extraction?.usage.modelCalls && counted(extraction.usage.modelCalls, 'model call'),
    duration(ms),
  ]
    .filter(Boolean)
    .join(' · ');
}
