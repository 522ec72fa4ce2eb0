import { squeeze, visibleText } from '../dom/text.ts';
import { isItem, type LinkedItem, linkedValue, listOf, textOf } from './linked-data.ts';
import { firstMeta, type Sources } from './sources.ts';

const AUTHOR_METAS = ['author', 'article:author', 'dc.creator', 'dcterms.creator', 'parsely-author', 'sailthru.author'];
const LEAD_IN =
  /^(?:(?:written|posted|published|words|story) )?(?:by|von|par|por|door|autor(?:in)?|author|text)\b:? ?/i;
/** Several names fit; a biography does not. */
const MAX_CHARACTERS = 100;
const MAX_BYLINE_WORDS = 6;
/** More co-authors than a page would list. */
const MAX_AUTHORS = 100;

function asName(text: string | undefined): string | undefined {
  const name = text && squeeze(text).replace(LEAD_IN, '');
  return name && name.length <= MAX_CHARACTERS && /\p{L}/u.test(name) && !/https?:|www\.|@/.test(name)
    ? name
    : undefined;
}

function linkedAuthors(items: LinkedItem[]): (string | undefined)[] {
  return listOf(linkedValue(items, 'author'))
    .slice(0, MAX_AUTHORS)
    .map((author) => {
      if (!isItem(author)) return textOf(author);
      return textOf(author.name ?? items.find((item) => item['@id'] && item['@id'] === author['@id'])?.name);
    });
}

const join = (names: (string | undefined)[]) => [...new Set(names.map(asName))].filter(Boolean).join(', ') || undefined;

function fromBylines({ bylines }: Sources): string | undefined {
  return bylines
    .map((byline) => asName(visibleText(byline)))
    .find((name) => name && !/[\d:|]/.test(name) && name.split(' ').length <= MAX_BYLINE_WORDS);
}

export const readAuthor = (sources: Sources): string | undefined =>
  join(linkedAuthors(sources.linkedData)) ??
  join(sources.meta.get('citation_author') ?? []) ??
  AUTHOR_METAS.map((name) => asName(firstMeta(sources, name))).find(Boolean) ??
  fromBylines(sources);
