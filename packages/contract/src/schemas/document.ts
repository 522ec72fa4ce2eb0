import Type, { type Static } from 'typebox';
import { ActionResults } from './actions.ts';
import { OneOfStrings, Text } from './builders.ts';
import { ChangeTracking } from './changes.ts';
import { Enrichment } from './enrich.ts';
import { Extraction, Usage } from './extraction.ts';
import { StructuredData, structureResultProperties, Transcript } from './structure-results.ts';

export const PAGE_TYPES = ['article', 'documentation', 'forum', 'product', 'listing', 'collection', 'service'] as const;
export type PageType = (typeof PAGE_TYPES)[number];

/** What a page says about itself. */
const pageMetadataProperties = {
  title: Text(),
  headline: Text("The title without the site's name."),
  description: Text(),
  language: Text(),
  author: Text(),
  publishedDate: Text('ISO 8601.'),
  canonicalUrl: Text(),
  pageType: Type.Optional(OneOfStrings(PAGE_TYPES)),
  keywords: Text(),
  robots: Text(),
  favicon: Text(),
  ogTitle: Text(),
  ogDescription: Text(),
  ogUrl: Text(),
  ogImage: Text(),
  ogAudio: Text(),
  ogVideo: Text(),
  ogDeterminer: Text(),
  ogLocale: Text(),
  ogLocaleAlternate: Type.Optional(Type.Array(Type.String())),
  ogSiteName: Text(),
  publishedTime: Text(),
  modifiedTime: Text(),
  articleTag: Text(),
  articleSection: Text(),
  dcDate: Text(),
  dcDateCreated: Text(),
  dcType: Text(),
  dcSubject: Text(),
  dcDescription: Text(),
  dcTermsCreated: Text(),
  dcTermsType: Text(),
  dcTermsAudience: Text(),
  dcTermsSubject: Text(),
  dcTermsKeywords: Text(),
};
const PageMetadata = Type.Object(pageMetadataProperties);
export type PageMetadata = Static<typeof PageMetadata> & Record<string, unknown>;

const Metadata = Type.Object(
  {
    sourceURL: Type.String({ description: 'The address as it was sent.' }),
    url: Type.String({ description: 'The address after redirects.' }),
    statusCode: Type.Integer(),
    error: Text('The reason phrase of a 4xx or 5xx status.'),
    scrapeId: Type.String(),
    contentType: Text(),
    fetchedAt: Type.String(),
    renderedWith: OneOfStrings(['http', 'browser']),
    renderReason: Text('Why the browser was used.'),
    proxyUsed: Type.Literal('basic'),
    creditsUsed: Type.Integer({ description: 'One for each page.' }),
    cacheState: Type.Optional(OneOfStrings(['hit', 'miss'])),
    cachedAt: Text(),
    numPages: Type.Optional(Type.Integer({ description: 'Pages read from a PDF.' })),
    totalPages: Type.Optional(Type.Integer({ description: 'Pages in that PDF.' })),
    usage: Type.Optional(Usage),
    ...pageMetadataProperties,
  },
  { additionalProperties: true, description: 'Every `<meta>` also appears under its own name.' },
);
export type Metadata = Static<typeof Metadata> & Record<string, unknown>;

/** The keys that Sheaf fills itself, which a page's `<meta>` must not be able to set. */
export const RESERVED_METADATA_KEYS: ReadonlySet<string> = new Set(Object.keys(Metadata.properties));

export const Document = Type.Object({
  markdown: Text(),
  html: Text('The cleaned HTML that the Markdown was made from.'),
  rawHtml: Text(),
  screenshot: Text('The address of the image.'),
  actions: Type.Optional(ActionResults),
  links: Type.Optional(Type.Array(Type.String())),
  images: Type.Optional(Type.Array(Type.String())),
  attributes: Type.Optional(
    Type.Array(Type.Object({ selector: Type.String(), attribute: Type.String(), values: Type.Array(Type.String()) })),
  ),
  json: Type.Optional(Type.Unknown({ description: 'Valid against the schema, or null.' })),
  extract: Type.Optional(Type.Unknown({ description: "`json`, under the name of v1's `extract` format." })),
  extraction: Type.Optional(Extraction),
  enrich: Type.Optional(Enrichment),
  changeTracking: Type.Optional(ChangeTracking),
  summary: Text(),
  answer: Text('For the `question` or `query` format.'),
  highlights: Text('Passages of the page, in its order, with a blank line between them.'),
  ...structureResultProperties,
  structuredData: Type.Optional(StructuredData),
  transcript: Type.Optional(Transcript),
  pages: Type.Optional(Type.Array(Type.Object({ pageNumber: Type.Integer(), markdown: Type.String() }))),
  metadata: Metadata,
  warning: Text(),
});
export type Document = Static<typeof Document>;
