import { unexpectedAnswer } from './errors.ts';
import { type Api, createApi, keyedCall, type SheafOptions, unwrap } from './http/client.ts';
import { Job } from './jobs/job.ts';
import { anyPages, documentPages, rowPages } from './jobs/results.ts';
import { checkExtracted, type DataOf, type Extracted, jsonSchemaOf } from './schema.ts';
import { Session } from './session.ts';
import type {
  BatchOptions,
  CallOptions,
  CrawlOptions,
  Document,
  EnrichedRow,
  EnrichOptions,
  ExtractOptions,
  MapOptions,
  ParseOptions,
  Schemas,
  ScrapeOptions,
  SearchOptions,
} from './types.ts';

function formOf(content: Blob | Uint8Array | ArrayBuffer, fileName: string | undefined, options: object): FormData {
  const file = content instanceof Blob ? content : new Blob([new Uint8Array(content)]);
  const form = new FormData();
  form.set('options', JSON.stringify(options));
  form.set('file', file, fileName || (file instanceof File && file.name) || 'upload');
  return form;
}

export class Sheaf {
  /** Every operation, typed from the OpenAPI document, with this client's key and retries. See `unwrap`. */
  readonly api: Api;

  constructor(options: SheafOptions = {}) {
    this.api = createApi(options);
  }

  async scrape(url: string, options: ScrapeOptions = {}): Promise<Document> {
    const answer = await unwrap(this.api.POST('/v2/scrape', keyedCall({ ...options, url, async: false })));
    if ('data' in answer) return answer.data;
    throw unexpectedAnswer('The answer has no document.');
  }

  /** Reads a page into a JSON Schema, or into a Standard Schema such as Zod's, which also types the data. */
  extract<Schema extends object>(
    url: string,
    schema: Schema,
    options?: ExtractOptions,
  ): Promise<Extracted<DataOf<Schema>>>;
  async extract(url: string, schema: object, options: ExtractOptions = {}): Promise<Extracted<unknown>> {
    const { scrapeOptions, jsonSchema, signal, idempotencyKey, ...json } = options;
    const format = { ...json, type: 'json' as const, schema: jsonSchemaOf(schema, jsonSchema) };
    const formats = [...(scrapeOptions?.formats ?? ['markdown' as const]), format];
    const document = await this.scrape(url, { ...scrapeOptions, formats, signal, idempotencyKey });
    const { json: data = null, extraction } = document;
    if (!extraction) throw unexpectedAnswer('The answer has no extraction.');
    return checkExtracted(schema, { data, extraction, document });
  }

  /** Reads HTML, given as a string, or a file. */
  async parse(
    content: string | Blob | Uint8Array | ArrayBuffer,
    { fileName, ...options }: ParseOptions = {},
  ): Promise<Document> {
    const call = keyedCall(options);
    const sent =
      typeof content === 'string'
        ? { body: { ...call.body, html: content } }
        : { bodySerializer: () => formOf(content, fileName, call.body) };
    return (await unwrap(this.api.POST('/v2/parse', { ...call, ...sent }))).data;
  }

  map(url: string, options: MapOptions = {}): Promise<Schemas['MapAnswer']> {
    return unwrap(this.api.POST('/v2/map', keyedCall({ ...options, url })));
  }

  /** Searches the web. */
  search(query: string, options: SearchOptions = {}): Promise<Schemas['SearchAnswer']> {
    return unwrap(this.api.POST('/v2/search', keyedCall({ ...options, query })));
  }

  async crawl(url: string, options: CrawlOptions = {}): Promise<Job<Document>> {
    const started = await unwrap(this.api.POST('/v2/crawl', keyedCall({ ...options, url })));
    return new Job(this.api, started, documentPages);
  }

  async batch(urls: string[], options: BatchOptions = {}): Promise<Job<Document>> {
    const started = await unwrap(this.api.POST('/v2/batch/scrape', keyedCall({ ...options, urls })));
    return new Job(this.api, started, documentPages);
  }

  async enrich(options: EnrichOptions): Promise<Job<EnrichedRow>> {
    return new Job(this.api, await unwrap(this.api.POST('/v2/enrich', keyedCall(options))), rowPages);
  }

  /** A job of any kind that was started earlier. Nothing is asked of the server yet. */
  job(id: string): Job<Document | EnrichedRow> {
    return new Job(this.api, { id }, anyPages);
  }

  /** Opens a browser tab, at `url` or blank. */
  async session(url?: string, { signal }: CallOptions = {}): Promise<Session> {
    return new Session(this.api, (await unwrap(this.api.POST('/v2/sessions', { body: { url }, signal }))).data);
  }
}
