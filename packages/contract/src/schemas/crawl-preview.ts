import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { Closed, Text } from './builders.ts';
import { CrawlBody, crawlScopeProperties } from './bulk.ts';
import { clientProperties } from './scrape.ts';

/** The options that a model may set from a crawl's `prompt`. */
export const PromptedOptions = Closed({ ...crawlScopeProperties, sitemap: CrawlBody.properties.sitemap });
export type PromptedOptions = Static<typeof PromptedOptions>;

export interface CrawlSuggestion {
  options: PromptedOptions;
  warnings: string[];
}

export const CrawlPreviewBody = Closed(
  {
    url: Type.String(),
    prompt: Type.String({ maxLength: LIMITS.promptLength, pattern: '\\S', description: 'What to crawl, in words.' }),
    ...clientProperties,
  },
  { examples: [{ url: 'https://example.com', prompt: 'Only the blog, at most 50 pages' }] },
);
export type CrawlPreviewBody = Static<typeof CrawlPreviewBody>;

export const CrawlPreviewAnswer = Type.Object(
  {
    success: Type.Literal(true),
    data: Type.Object({ url: Type.String(), ...PromptedOptions.properties }),
    warning: Text(),
  },
  { description: 'The body of a crawl that does what the prompt asks.' },
);
