import { closest, type Item, type Page, parseLenientJson, readItems } from '@sheaf/page';
import { isThing, type Thing, textAt } from '../fact.ts';
import type { Survey } from '../survey.ts';
import { itemThing } from './items.ts';
import { JsonGraph } from './json.ts';
import { likenessTo, SAME_NAME } from './likeness.ts';

/** A type that is in none of these is `specific`, as Product, Recipe and Event are. */
const KINDS = {
  furniture:
    /^(?:Breadcrumb\w*|WebSite|SiteNavigationElement|WP\w+|ImageObject|\w*ItemList|ListItem|\w+Action|PostalAddress|ContactPoint|Comment|Rating|Brand|Question|Answer|OfferCatalog|NutritionInformation|HowTo(?:Step|Section))$/i,
  part: /^(?:Offer|AggregateOffer|AggregateRating|\w*PriceSpecification)$/i,
  page: /Page$|^Blog$/i,
  party: /^(?:Person|\w*Organi[sz]ation|Corporation|\w*Store|\w*Business)$/i,
  writing: /Article$|Posting(?<!JobPosting)$|^(?:Review|Report|CreativeWork|VideoObject)$/i,
};
type Kind = keyof typeof KINDS | 'specific';
const ORDER: Kind[] = ['specific', 'writing', 'party', 'part', 'page'];
const NAMED_KINDS = ['furniture', 'part', 'party', 'writing', 'page'] as const;

export function kindOf({ types }: Thing): Kind {
  const kinds = types.map((type) => NAMED_KINDS.find((kind) => KINDS[kind].test(type)) ?? 'specific');
  return types.length ? (ORDER.find((kind) => kinds.includes(kind)) ?? 'furniture') : 'part';
}

export interface Things {
  all: Thing[];
  /** Those that describe what the page is about, the most telling first. */
  subjects: Thing[];
  /** The one business or person behind a page that is about nothing else. */
  owner: Thing | undefined;
}

/** Whether the page is an article or the like, which has no price or stock code of its own. */
export const isWriting = ({ subjects: [main] }: Things): boolean => main !== undefined && kindOf(main) === 'writing';

interface Candidate {
  thing: Thing;
  item?: Item;
}

/** Properties that lead from a wrapper to what it is about. */
const INNER = ['@graph', 'mainEntity', 'itemReviewed', 'itemOffered'];

function candidatesOf(page: Page, { scripts, hasItems }: Survey): Candidate[] {
  const json = scripts
    .filter((script) => /ld\+json/i.test(script.getAttribute('type') ?? ''))
    .flatMap((script) => parseLenientJson(script.textContent));
  const found: Candidate[] = [
    ...new JsonGraph(json)
      .valuesOf(json)
      .filter(isThing)
      .map((thing) => ({ thing })),
    ...(hasItems ? readItems(page) : []).map((item) => ({ thing: itemThing(item), item })),
  ];
  const seen = new Set(found.map(({ thing }) => thing));
  for (const { thing: outer } of found) {
    const keys = kindOf(outer) === 'page' ? [...INNER, 'about', 'mainContentOfPage'] : INNER;
    for (const thing of keys.flatMap((key) => outer.get(key)).filter(isThing)) {
      if (!seen.has(thing)) found.push({ thing });
      seen.add(thing);
    }
  }
  return found.filter(({ thing }) => thing.keys.length);
}

/** A real page has a dozen types and describes its subject two or three times. The bounds keep the work linear. */
const MOST_TYPES = 50;
const MOST_SUBJECTS = 12;
/** Above this, a name makes up more than half of the heading. */
const WHOLE_NAME = 0.85;
/** Likenesses this close differ only by the length of the names. */
const TIE = 0.1;
/** The only one of these on a page is its subject, however the headline words it. */
const ALWAYS_SUBJECT = /^(?:Recipe|JobPosting)$/i;

const nameOf = (thing: Thing) => textAt(thing, 'headline') ?? textAt(thing, 'name') ?? textAt(thing, 'title');

/** Tells the page's subject from its related products, its publisher and its breadcrumbs. */
export function readThings(page: Page, survey: Survey): Things {
  const { heading, titles } = survey;
  const likeness = likenessTo(titles);
  // Titles end in the site's name, so a business or a person must be in the heading itself.
  const headingLikeness = likenessTo(titles.slice(0, 1));
  const rated = candidatesOf(page, survey).map(({ thing, item }) => {
    const [name, kind] = [nameOf(thing), kindOf(thing)];
    const holdsHeading = Boolean(item && heading && closest(heading.element, (one) => one === item.element));
    const fit =
      kind === 'party' ? Number(headingLikeness(name) > WHOLE_NAME) : Math.max(likeness(name), Number(holdsHeading));
    return { thing, item, name, kind, fit, type: thing.types[0]?.replace(/Group$/, '') };
  });
  const subjects = [...new Set(rated.map(({ type }) => type))].slice(0, MOST_TYPES).flatMap((type) => {
    const peers = rated.filter((one) => one.type === type).sort((a, b) => b.fit - a.fit);
    const [best] = peers;
    if (!best || best.kind === 'furniture') return [];
    const names = new Set(peers.map(({ name }) => name));
    // On a category page, every card shares the heading's few words.
    const isTied =
      names.size > 2 && best.fit < 1 && peers.some((one) => one.name !== best.name && one.fit > best.fit - TIE);
    if (best.fit >= SAME_NAME && !isTied)
      return peers.filter(({ fit, name }) => fit === best.fit || name === best.name);
    if (best.kind === 'party' || names.size > 1 || (!best.name && peers.length > 2)) return [];
    const isCard = best.item && best.name && titles.length && !best.fit && !ALWAYS_SUBJECT.test(type ?? '');
    return isCard ? [] : peers;
  });
  const isNamed = ({ fit, kind, type }: (typeof rated)[number]) =>
    (fit >= SAME_NAME && kind !== 'page' && kind !== 'part') || ALWAYS_SUBJECT.test(type ?? '');
  subjects.sort(
    (a, b) =>
      Number(isNamed(b)) - Number(isNamed(a)) ||
      ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind) ||
      Number(Boolean(a.item)) - Number(Boolean(b.item)),
  );
  const parties = rated.filter(({ kind, type }) => kind === 'party' && type !== 'Person');
  const isAboutOwner = subjects.every(({ kind }) => kind === 'page' || kind === 'part');
  return {
    all: rated.map(({ thing }) => thing),
    subjects: subjects.slice(0, MOST_SUBJECTS).map(({ thing }) => thing),
    owner: isAboutOwner && new Set(parties.map(({ name }) => name)).size === 1 ? parties[0]?.thing : undefined,
  };
}
