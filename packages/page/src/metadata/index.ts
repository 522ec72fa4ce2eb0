import { type PageMetadata, RESERVED_METADATA_KEYS } from '@sheaf/contract';
import { resolveImageUrl, resolveUrl } from '../addresses/resolve.ts';
import { squeeze } from '../dom/text.ts';
import type { Page } from '../page.ts';
import { readAuthor } from './author.ts';
import { readHeadline } from './headline.ts';
import { readPageType } from './page-type.ts';
import { readPublishedDate } from './published-date.ts';
import { readSite } from './site.ts';
import { firstMeta, gatherSources, linkTo, type Sources } from './sources.ts';
import { Surroundings } from './surroundings.ts';

/** The fields that take the first value of one `<meta>`. */
const FIELDS = Object.entries({
  ogTitle: 'og:title',
  ogDescription: 'og:description',
  ogUrl: 'og:url',
  ogImage: 'og:image',
  ogAudio: 'og:audio',
  ogVideo: 'og:video',
  ogDeterminer: 'og:determiner',
  ogLocale: 'og:locale',
  ogSiteName: 'og:site_name',
  publishedTime: 'article:published_time',
  modifiedTime: 'article:modified_time',
  articleSection: 'article:section',
  dcDate: 'dc.date',
  dcDateCreated: 'dc.date.created',
  dcType: 'dc.type',
  dcSubject: 'dc.subject',
  dcDescription: 'dc.description',
  dcTermsCreated: 'dcterms.created',
  dcTermsType: 'dcterms.type',
  dcTermsAudience: 'dcterms.audience',
  dcTermsSubject: 'dcterms.subject',
  dcTermsKeywords: 'dcterms.keywords',
});

/** Every `<meta>` under its own name; repeats become an array. */
function ownNames({ metas }: Sources): Map<string, string | string[]> {
  const values = new Map<string, string | string[]>();
  for (const [name, value] of metas) {
    if (RESERVED_METADATA_KEYS.has(name) || name === '__proto__') continue;
    const earlier = values.get(name);
    if (Array.isArray(earlier)) earlier.push(value);
    else values.set(name, earlier === undefined ? value : [earlier, value]);
  }
  return values;
}

const alreadyRead = new WeakMap<Page, PageMetadata>();

/** Read once for a page, since both a scrape and its extraction ask. */
export function readMetadata(page: Page): PageMetadata {
  const metadata = alreadyRead.get(page) ?? gatherMetadata(page);
  alreadyRead.set(page, metadata);
  return metadata;
}

function gatherMetadata({ root, url, baseUrl }: Page): PageMetadata {
  const sources = gatherSources(root);
  const joined = (name: string) => [...new Set(sources.meta.get(name))].join(', ');
  const title = squeeze(sources.title?.textContent ?? '') || firstMeta(sources, 'og:title', 'twitter:title', 'title');
  const site = readSite(sources, url);
  const headline = readHeadline(sources, title, site);
  const surroundings = new Surroundings(headline.element);
  const known: PageMetadata = {
    title,
    headline: headline.text,
    description: joined('description'),
    language: sources.language?.trim(),
    author: readAuthor(sources, site, surroundings),
    publishedDate: readPublishedDate(sources, site, surroundings),
    canonicalUrl: resolveUrl(linkTo(sources, /(?:^|\s)canonical(?:\s|$)/i), baseUrl),
    pageType: readPageType(sources, url),
    keywords: joined('keywords'),
    robots: joined('robots'),
    favicon: resolveImageUrl(linkTo(sources, /(?:^|\s)icon(?:\s|$)/i) ?? linkTo(sources, /icon/i), baseUrl),
    ogLocaleAlternate: sources.meta.get('og:locale:alternate'),
    articleTag: joined('article:tag'),
  };
  for (const [field, name] of FIELDS) known[field] = sources.meta.get(name)?.[0];
  return Object.fromEntries([...Object.entries(known).filter(([, value]) => value), ...ownNames(sources)]);
}
