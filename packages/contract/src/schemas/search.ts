import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { Closed, Flag, OneOfStrings, Text } from './builders.ts';
import { clientProperties, ScrapeOptionsInput, ScrapeOptionsInputV1, v2OptionProperties } from './scrape.ts';

export const DEFAULT_SEARCH_RESULTS = 5;

const SOURCES = ['web', 'news', 'images'] as const;
export type SearchSource = (typeof SOURCES)[number];
const CATEGORIES = ['github', 'research', 'pdf', 'developer', 'gov'] as const;
export type SearchCategory = (typeof CATEGORIES)[number];

/** Each is a name, or an object with that name as its `type`. */
const NamedList = <const Names extends readonly string[]>(names: Names, description: string) =>
  Type.Optional(
    Type.Array(Type.Union([OneOfStrings(names), Closed({ type: OneOfStrings(names) })]), {
      maxItems: LIMITS.formats,
      description,
    }),
  );

const Domains = (description: string) =>
  Type.Optional(
    Type.Array(Type.String({ maxLength: LIMITS.urlLength }), { maxItems: LIMITS.searchDomains, description }),
  );

const { timeout, domainTools: NoEffect } = v2OptionProperties;

const searchProperties = {
  query: Type.String({ maxLength: LIMITS.searchLength }),
  limit: Type.Optional(
    Type.Integer({
      minimum: 1,
      maximum: LIMITS.searchResults,
      default: DEFAULT_SEARCH_RESULTS,
      description: 'Results of each source.',
    }),
  ),
  tbs: Text('qdr:d, qdr:w, qdr:m or qdr:y: the past day, week, month or year.'),
  lang: Type.Optional(Type.String({ pattern: '^[A-Za-z]{2,3}(-[A-Za-z]{2})?$', description: 'Such as de or pt-BR.' })),
  country: Type.Optional(Type.String({ pattern: '^[A-Za-z]{2}$', description: 'ISO 3166-1 alpha-2, such as DE.' })),
  ignoreInvalidURLs: Flag('Results without an http or https address are always left out.'),
  timeout,
  location: NoEffect,
  filter: NoEffect,
  ...clientProperties,
};

const examples = [{ query: 'robots exclusion protocol', limit: 3 }];

export const SearchBody = Closed(
  {
    ...searchProperties,
    sources: NamedList(SOURCES, 'The default is web.'),
    categories: NamedList(CATEGORIES, 'Web results come from these alone.'),
    includeDomains: Domains('Keep results from these domains alone.'),
    excludeDomains: Domains('Leave out results from these domains.'),
    scrapeOptions: Type.Optional(ScrapeOptionsInput),
    enterprise: Type.Optional(Type.Array(Type.String(), { description: 'Only `default` is offered.' })),
    highlights: NoEffect,
    domainTools: NoEffect,
    toolDetail: NoEffect,
  },
  { examples },
);
export type SearchBody = Static<typeof SearchBody>;

export const SearchBodyV1 = Closed(
  { ...searchProperties, scrapeOptions: Type.Optional(ScrapeOptionsInputV1) },
  { examples },
);
export type SearchBodyV1 = Static<typeof SearchBodyV1>;

const SearchResult = Type.Object(
  {
    url: Type.String(),
    title: Type.String(),
    position: Type.Integer(),
    description: Text('Of a web result.'),
    category: Text(),
    snippet: Text('Of a news result.'),
    date: Text(),
    imageUrl: Text(),
    imageWidth: Type.Optional(Type.Integer()),
    imageHeight: Type.Optional(Type.Integer()),
  },
  { additionalProperties: true, description: 'A result that was scraped also has the keys of a Document.' },
);
export type SearchResult = Static<typeof SearchResult>;

const Results = Type.Array(SearchResult);
const answerProperties = { success: Type.Literal(true), id: Type.String(), warning: Text() };
export const SearchAnswer = Type.Object(
  {
    ...answerProperties,
    data: Type.Partial(Type.Object({ web: Results, news: Results, images: Results })),
  },
  { description: 'The results, by source.' },
);
export const SearchAnswerV1 = Type.Object({ ...answerProperties, data: Results }, { description: 'The results.' });
