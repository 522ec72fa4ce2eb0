import type { components } from './generated/api.ts';

/** Every named shape of the API, such as `Schemas['JsonFormat']`. */
export type Schemas = components['schemas'];

export type Document = Schemas['Document'];
export type Extraction = Schemas['Extraction'];
export type Evidence = Schemas['Evidence'];
export type Format = Schemas['Format'];
export type EnrichedRow = Schemas['EnrichedRow'];
export type JobSummary = Schemas['JobSummary'];
export type JobEvent = Schemas['JobEvent'];
export type WebhookEvent = Schemas['WebhookEvent'];

export interface CallOptions {
  signal?: AbortSignal;
}

export interface KeyedCallOptions extends CallOptions {
  /** One is made for each call. Give your own to make a call safe to repeat from another process. */
  idempotencyKey?: string;
}

type Options<Body, Given extends keyof Body = never> = Omit<Body, Given> & KeyedCallOptions;

export type ScrapeOptions = Options<Schemas['ScrapeOptions']>;
export type ParseOptions = Options<Schemas['ParseBody'], 'html'> & {
  /** For bytes that have no name of their own. Its ending helps to tell the kind of file. */
  fileName?: string;
};
export type MapOptions = Options<Schemas['MapBody'], 'url'>;
export type SearchOptions = Options<Schemas['SearchBody'], 'query'>;
export type CrawlOptions = Options<Schemas['StartCrawlBody'], 'url'>;
export type BatchOptions = Options<Schemas['StartBatchBody'], 'urls'>;
export type EnrichOptions = Options<Schemas['StartEnrichBody']>;
export type ExtractOptions = Options<Schemas['JsonFormat'], 'type' | 'schema'> & {
  scrapeOptions?: Schemas['ScrapeOptions'];
  /** For a Standard Schema that cannot give a JSON Schema itself, such as one of Zod 3. */
  jsonSchema?: object;
};
