import { PAGE_TYPES, type PageType } from '@sheaf/contract';
import { likeliestType } from '../content/main/classify.ts';
import { typeScoresOf } from '../content/main/index.ts';
import { ARTICLE_TYPE, hasType } from './linked-data.ts';
import { firstMeta, type Sources } from './sources.ts';

interface Signs {
  type: PageType;
  /** A schema.org type. */
  linked?: RegExp;
  /** Tested on the host and path. */
  address?: RegExp;
  /** Tested on `og:type` and `generator`. */
  meta?: RegExp;
}

/** In order of trust: many sites call every page an article. */
const SIGNS: Signs[] = [
  {
    type: 'forum',
    linked: /^(?:DiscussionForumPosting|QAPage)$/,
    address: /\/\/(?:forums?|community|discuss\w*)\.|\/(?:forums?|threads?|questions|viewtopic|showthread)\b/,
    meta: /discourse|vbulletin|phpbb|xenforo/i,
  },
  {
    type: 'documentation',
    linked: /^APIReference$/,
    address: /\/\/(?:docs?|developers?)\.|\/(?:docs?|documentation|reference|manual|api)\//,
    meta: /sphinx|docutils|mkdocs|docusaurus|vitepress|rustdoc|doxygen|gitbook/i,
  },
  { type: 'collection', address: /\/(?:collections?|product-category|c)\/(?!.*\/products\/)/, meta: /^product\.group/ },
  { type: 'product', linked: /^Product(?:Group)?$/, address: /\/(?:products?|dp)\/./, meta: /^(?:og:)?product/ },
  { type: 'service', address: /\/(?:services?|solutions?|pricing|features)\b/ },
  { type: 'article', linked: ARTICLE_TYPE, address: /\/(?:blog|news|articles?|posts?)\/./ },
  {
    type: 'listing',
    linked: /^(?:CollectionPage|ItemList|SearchResultsPage)$/,
    address: /\/(?:tags?|category|search|blog|news)\b/,
  },
  { type: 'service', linked: /Service$/ },
  { type: 'article', meta: /^article/ },
];

/** What a page's address or markup says multiplies the odds of that type by this: it settles doubt, and no more. */
const SIGN_ODDS = 4;

function declaredType(sources: Sources, url: string): PageType | undefined {
  const address = url.split(/[?#]/, 1)[0] ?? '';
  const said = `${firstMeta(sources, 'og:type') ?? ''} ${firstMeta(sources, 'generator') ?? ''}`;
  return SIGNS.find(
    (signs) =>
      signs.address?.test(address) ||
      signs.meta?.test(said) ||
      sources.linkedData.some((item) => signs.linked && hasType(item, signs.linked)),
  )?.type;
}

/** The kind of page, by its structure and by what it declares. A plain page that declares nothing has none. */
export function readPageType(sources: Sources, url: string): PageType | undefined {
  const declared = declaredType(sources, url);
  const scores = typeScoresOf(sources.root);
  if (!scores) return declared;
  return likeliestType(scores.map((score, index) => (PAGE_TYPES[index] === declared ? score * SIGN_ODDS : score)));
}
