import type { Element } from '../dom/nodes.ts';
import { visibleText } from '../dom/text.ts';
import { findElement } from '../dom/walk.ts';
import { parseDate } from './dates.ts';
import { linkedValue, textOf } from './linked-data.ts';
import type { Site } from './site.ts';
import { firstMeta, type Sources } from './sources.ts';
import type { Surroundings } from './surroundings.ts';

const DATE_METAS = `article:published_time datepublished og:published_time og:article:published_time
  citation_publication_date citation_date dcterms.issued dc.date.issued dcterms.created dc.date.created dc.date
  dcterms.date parsely-pub-date sailthru.date pubdate publishdate publish-date publish_date publication_date
  cxenseparse:recs:publishtime date datecreated uploaddate`.split(/\s+/);
/** A longer text is a block that happens to hold some date. */
const MAX_DATELINE_CHARACTERS = 120;
/** A date with a weekday, a time and a place or an author. More words make a sentence about some other day. */
const MAX_DATELINE_WORDS = 10;
/** An earlier day in the text is one that the page tells of. */
const FIRST_WEB_YEAR = '1991';
/** A news report may open with its place and date: "Bonn, 5 March 2024 – …". */
const OPENING = /^(?:\p{L}[\p{L} ./-]{1,24}[,(] ?|\()?\d[^.]?\.?[^–—:)]{4,16}\d{4}(?=\)| [^\p{Ll}])/u;
const PUBLISHED =
  /^\W{0,3}(?:(?:first |originally )?(?:published|posted)|erstellt|veröffentlicht|publiziert|geschrieben|eingestellt|publié|publicado|pubblicato|gepubliceerd|geplaatst|opublikowano|publicerad|опубликовано|发布|發佈|公開|投稿)/i;
/** The date of something other than publication. */
const OTHER_DAY =
  /updat|modif|aktualis|änder|mis à jour|actualiz|aggiorn|更新|today|heute|deadline|until|expire|deliver|starts?\b|\bends?\b|\bbis\b|joined|since|\bseit\b|born/i;

function dateIn(element: Element, language: string | undefined): string | undefined {
  const stated = parseDate(element.getAttribute('datetime') ?? element.getAttribute('content'), language);
  if (stated) return stated;
  const text = visibleText(element);
  if (text.length > MAX_DATELINE_CHARACTERS) return undefined;
  return parseDate(text, language) ?? parseDate(element.getAttribute('title'), language);
}

function dateline(line: string): string | undefined {
  const [beforeOtherDay = ''] = line.split(OTHER_DAY, 1);
  const isDateline = line.length <= MAX_DATELINE_CHARACTERS && line.split(/ (?=\p{L})/u).length <= MAX_DATELINE_WORDS;
  return isDateline || PUBLISHED.test(line) ? beforeOtherDay : OPENING.exec(line)?.[0];
}

/** A note such as "Published on 5 March 2024", which may stand at the very end. */
function publicationNote(surroundings: Surroundings, language: string | undefined): string | undefined {
  const { article } = surroundings;
  if (!article) return undefined;
  const note = findElement(
    article,
    (element) =>
      element.firstChild?.nodeType === 3 &&
      PUBLISHED.test(element.firstChild.data.trimStart()) &&
      surroundings.owns(element),
  );
  return note && dateIn(note, language);
}

function* candidates(sources: Sources, site: Site, surroundings: Surroundings): Generator<string | undefined> {
  const { linkedData, language } = sources;
  yield parseDate(textOf(linkedValue(linkedData, 'datePublished')), language);
  for (const name of DATE_METAS) yield parseDate(firstMeta(sources, name), language);
  for (const key of ['dateCreated', 'datePosted']) yield parseDate(textOf(linkedValue(linkedData, key)), language);
  for (const address of site.addresses) yield parseDate(/\/(\d{4}[/-]\d\d[/-]\d\d)[/-]/.exec(address)?.[1]);
  const marked = [...sources.times, ...sources.dated].filter((element) => surroundings.owns(element));
  for (const element of marked) if (/publish|pubdate/i.test(element.attributes.join())) yield dateIn(element, language);
  for (const line of surroundings.lines) {
    const shown = parseDate(dateline(line), language);
    // The element that shows the day may also state the time.
    if (shown && shown >= FIRST_WEB_YEAR)
      yield sources.times.map((time) => dateIn(time, language)).find((date) => date?.startsWith(shown)) ?? shown;
  }
  for (const element of marked) yield dateIn(element, language);
  yield publicationNote(surroundings, language);
}

export function readPublishedDate(sources: Sources, site: Site, surroundings: Surroundings): string | undefined {
  for (const date of candidates(sources, site, surroundings)) if (date) return date;
  return undefined;
}
