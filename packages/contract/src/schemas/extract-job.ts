import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { Closed, Flag, MapOf, OneOfStrings, Text } from './builders.ts';
import { Extraction, jsonOptionProperties, Usage } from './extraction.ts';
import { clientProperties, ScrapeOptionsInput, ScrapeOptionsInputV1 } from './scrape.ts';
import { WebhookInput } from './webhooks.ts';

const extractProperties = {
  urls: Type.Optional(
    Type.Array(Type.String(), {
      maxItems: LIMITS.extractUrls,
      description: 'Pages, the most trusted first. One that ends in `/*` stands for the pages under it.',
    }),
  ),
  ...jsonOptionProperties,
  limit: Type.Optional(
    Type.Integer({
      minimum: 1,
      maximum: LIMITS.extractPages,
      description: 'The most pages for each `/*` address (100 by default) and for a web search (10).',
    }),
  ),
  ignoreSitemap: Flag('Find the pages of a `/*` address without its sitemaps.', false),
  includeSubdomains: Flag('Let a `/*` address take in subdomains.', true),
  allowExternalLinks: Flag('Accepted, with a warning that it has no effect.', false),
  enableWebSearch: Flag('Also read the results of a web search for the prompt.', false),
  showSources: Flag('List, for each field, the pages that gave it.', false),
  ignoreInvalidURLs: Flag('List bad addresses in `invalidURLs` instead of refusing the job. The default on v2.'),
  timeout: Type.Optional(
    Type.Integer({ minimum: 1, maximum: LIMITS.timeoutMs, description: 'Milliseconds for each page.' }),
  ),
  webhook: Type.Optional(WebhookInput),
  ...clientProperties,
};
const examples = {
  examples: [{ urls: ['https://example.com'], schema: { type: 'object', properties: { title: { type: 'string' } } } }],
};

export const ExtractBody = Closed({ ...extractProperties, scrapeOptions: Type.Optional(ScrapeOptionsInput) }, examples);
export type ExtractBody = Static<typeof ExtractBody>;

export const ExtractBodyV1 = Closed(
  { ...extractProperties, scrapeOptions: Type.Optional(ScrapeOptionsInputV1) },
  examples,
);
export type ExtractBodyV1 = Static<typeof ExtractBodyV1>;

export const ExtractStatusAnswer = Type.Object(
  {
    success: Type.Boolean({ description: 'False when the job has failed.' }),
    status: OneOfStrings(['processing', 'completed', 'failed', 'cancelled']),
    data: Type.Unknown({ description: 'Valid against the schema once the job has completed, and `[]` until then.' }),
    code: Text(),
    error: Text(),
    warning: Text(),
    partial: Extraction.properties.partial,
    sources: Type.Optional(MapOf(Type.Array(Type.String()), { description: 'By field, such as `products[0]`.' })),
    evidence: Type.Optional(
      MapOf(Type.Object({ url: Type.String() }, { additionalProperties: true }), {
        description: "For every value, by JSON pointer: its page's `url`, and the evidence of the `json` format.",
      }),
    ),
    usage: Usage,
    tokensUsed: Type.Integer(),
    creditsUsed: Type.Integer({ description: 'One for each page.' }),
    expiresAt: Type.String(),
  },
  { description: 'The state of the job, and its result once it has one.' },
);
