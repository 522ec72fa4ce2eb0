import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { Closed, Flag, OneOfStrings, Text } from './builders.ts';
import { clientProperties, v2OptionProperties } from './scrape.ts';

export const DEFAULT_MAP_LINKS = 5000;

const { timeout, location, headers, render, skipTlsVerification, auditMetadata } = v2OptionProperties;

const mapProperties = {
  url: Type.String({ description: 'Where to start. Without a scheme, `http://` is assumed.' }),
  search: Type.Optional(
    Type.String({ maxLength: LIMITS.searchLength, description: 'Put the links that fit these words first.' }),
  ),
  limit: Type.Optional(Type.Integer({ minimum: 1, maximum: LIMITS.mapLinks, default: DEFAULT_MAP_LINKS })),
  includeSubdomains: Flag("Keep links to other hosts of the site's domain.", true),
  ignoreQueryParameters: Flag('Give addresses without their queries.', true),
  filterByPath: Flag('Keep only what lies under the path of `url`.', true),
  timeout,
  location,
  headers,
  render,
  skipTlsVerification,
  auditMetadata,
  ...clientProperties,
};

const examples = [{ url: 'https://example.com', search: 'pricing' }];

export const MapBody = Closed(
  { ...mapProperties, sitemap: Type.Optional(OneOfStrings(['include', 'skip', 'only'], { default: 'include' })) },
  { examples },
);
export type MapBody = Static<typeof MapBody>;

export const MapBodyV1 = Closed(
  {
    ...mapProperties,
    ignoreSitemap: Flag('Follow links only.', false),
    sitemapOnly: Flag('Read sitemaps only.', false),
  },
  { examples },
);
export type MapBodyV1 = Static<typeof MapBodyV1>;

const MapLink = Type.Object({ url: Type.String(), title: Text(), description: Text() });
export type MapLink = Static<typeof MapLink>;

const answerProperties = { success: Type.Literal(true), id: Type.String(), warning: Text() };
const described = { description: "The site's addresses." };
export const MapAnswer = Type.Object({ ...answerProperties, links: Type.Array(MapLink) }, described);
export const MapAnswerV1 = Type.Object({ ...answerProperties, links: Type.Array(Type.String()) }, described);
