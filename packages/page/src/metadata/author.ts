import type { Element } from '../dom/nodes.ts';
import { hasText, visibleText } from '../dom/text.ts';
import { findElement } from '../dom/walk.ts';
import { hasType, isItem, type LinkedItem, linkedValue, listOf, textOf } from './linked-data.ts';
import { isCapitalised, LEAD_IN, NAME_SEPARATOR, nameInByline, partsOfByline, statedName } from './names.ts';
import { lettersOf, type Site } from './site.ts';
import type { Sources } from './sources.ts';
import type { Surroundings } from './surroundings.ts';

const AUTHOR_METAS = `author article:author dc.creator dcterms.creator parsely-author sailthru.author
  byl cxenseparse:author`.split(/\s+/);
/** More co-authors than a page would list. */
const MAX_AUTHORS = 100;
/** A longer line that starts with "By" is a sentence. */
const MAX_BYLINE_CHARACTERS = 120;

const join = (names: (string | undefined)[]) =>
  [...new Set(names.slice(0, MAX_AUTHORS).map(statedName))].filter(Boolean).join(', ') || undefined;

function linkedAuthors(items: LinkedItem[]): unknown[] {
  return listOf(linkedValue(items, 'author'))
    .slice(0, MAX_AUTHORS)
    .map((author) => {
      const id = isItem(author) && !author.name && author['@id'];
      return id ? items.find((item) => item['@id'] === id && item.name) : author;
    });
}

/** Whether the text lists full names, rather than a name and a title. */
const namesSeveral = (text: string) => {
  const names = text.split(NAME_SEPARATOR);
  return names.length > 1 && isCapitalised(text) && names.every((name) => name.includes(' '));
};

const isNamePart = (element: Element) =>
  element.getAttribute('itemprop') === 'name' ||
  /(?:^|[\s_-])(?:fn|name)(?:\s|$)/.test(element.getAttribute('class') ?? '');

function nameIn(byline: Element): string | undefined {
  const text = visibleText(byline);
  const whole = nameInByline(text.slice(0, MAX_BYLINE_CHARACTERS));
  const part = findElement(byline, isNamePart) ?? findElement(byline, (each) => each.name === 'a' && hasText(each));
  const inner = part && nameInByline(part.getAttribute('content') ?? visibleText(part).slice(0, MAX_BYLINE_CHARACTERS));
  if (!whole || !inner) return part && isNamePart(part) ? (inner ?? whole) : whole;
  return namesSeveral(whole) || !(whole.includes(inner) || isNamePart(part)) ? whole : inner;
}

function nameInLines({ lines }: Surroundings): string | undefined {
  for (const [index, line] of lines.entries()) {
    if (line.length > MAX_BYLINE_CHARACTERS) continue;
    // The lead-in may have a line to itself.
    const isLabel = [' ', ':'].some((end) => (line + end).replace(LEAD_IN, '') === '');
    const byline = isLabel ? lines[index + 1] : partsOfByline(line).find((part) => LEAD_IN.test(part));
    const name = byline && nameInByline(byline);
    if (name && isCapitalised(name)) return name;
  }
  return undefined;
}

function nameInBylines({ bylines }: Sources, site: Site, surroundings: Surroundings): string | undefined {
  for (const byline of bylines) {
    const name = surroundings.owns(byline) ? nameIn(byline) : undefined;
    if (name && !site.isName(name)) return name;
  }
  return undefined;
}

/** Data often holds an account's name, the first of several authors, or a name with a role. */
function improvesOn(shown: string, stated: string): boolean {
  if (!shown.includes(' ') || !isCapitalised(shown)) return false;
  if (!stated.includes(' ') || (namesSeveral(shown) && shown.includes(stated))) return true;
  return lettersOf(stated).includes(lettersOf(shown)) && !namesSeveral(stated) && !/ (?:and|und|&) /.test(stated);
}

/** The author that the page's data names, or else its byline. The site's own name counts only if it is a person's. */
export function readAuthor(sources: Sources, site: Site, surroundings: Surroundings): string | undefined {
  const unlessSite = (name: string | undefined) => (name && !site.isName(name) ? name : undefined);
  const inMeta = (name: string) => unlessSite(join(sources.meta.get(name) ?? []));
  const authors = linkedAuthors(sources.linkedData);
  const linked = join(authors.map((author) => textOf(isItem(author) ? author.name : author)));
  const signed = unlessSite(nameInLines(surroundings));
  const marked = nameInBylines(sources, site, surroundings);
  const shown = marked && isCapitalised(marked) ? marked : (signed ?? marked);
  // A plain `<meta name="author">` is often the same on every page of a site, so a signature beats it.
  const general = AUTHOR_METAS.map(inMeta).find(Boolean);
  const stated =
    unlessSite(linked) ?? inMeta('citation_author') ?? (signed && !general?.includes(signed) ? shown : general);
  if (stated && shown) return improvesOn(shown, stated) ? shown : stated;
  const isPerson = authors.every((author) => isItem(author) && hasType(author, /Person/));
  return stated ?? shown ?? (isPerson && linked?.includes(' ') ? linked : undefined);
}
