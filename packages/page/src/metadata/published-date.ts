import type { Element } from '../dom/nodes.ts';
import { visibleText } from '../dom/text.ts';
import { parseDate } from './dates.ts';
import { linkedValue, textOf } from './linked-data.ts';
import { firstMeta, type Sources } from './sources.ts';

const DATE_METAS = `article:published_time datepublished og:published_time citation_publication_date citation_date
  dcterms.issued dc.date.issued dcterms.created dc.date.created dc.date dcterms.date parsely-pub-date sailthru.date
  pubdate publishdate publish-date publish_date date`.split(/\s+/);
/** A longer text is a block that happens to hold some date. */
const MAX_DATELINE_CHARACTERS = 120;

function dateIn(element: Element): string | undefined {
  const text = element.getAttribute('datetime') ?? element.getAttribute('content') ?? visibleText(element);
  return text.length <= MAX_DATELINE_CHARACTERS ? parseDate(text) : undefined;
}

function* candidates(sources: Sources, url: string): Generator<string | undefined> {
  yield parseDate(textOf(linkedValue(sources.linkedData, 'datePublished')));
  for (const name of DATE_METAS) yield parseDate(firstMeta(sources, name));
  yield parseDate(/\/(\d{4}[/-]\d\d[/-]\d\d)[/-]/.exec(url)?.[1]);
  for (const element of [...sources.times, ...sources.dated]) yield dateIn(element);
}

export function readPublishedDate(sources: Sources, url: string): string | undefined {
  for (const date of candidates(sources, url)) if (date) return date;
  return undefined;
}
