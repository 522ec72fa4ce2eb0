import { type Fact, isThing, type Thing, type Value } from '../fact.ts';
import { CLEAR_FIT, type Concept, type Field, fitOf, SURE_FIT } from '../fields/index.ts';
import { metaFacts } from '../meta.ts';
import type { Sources } from '../page-sources.ts';
import { findPairs } from '../pairs/index.ts';
import { lookUp } from '../things/lookup.ts';
import { isWriting, kindOf } from '../things/subjects.ts';
import { shownAvailability } from '../visible/availability.ts';
import { namedFacts } from '../visible/named.ts';
import { addressedCode, isCodeShown } from './code.ts';
import { currentPrice, formerPrice, shownCurrency } from './price.ts';

const among = (...concepts: Concept[]) => new Set<Concept | undefined>(concepts);
/** What a business says of itself on any of its pages. */
const CONTACT = among(
  'phone',
  'email',
  'address',
  'street',
  'city',
  'region',
  'postalCode',
  'country',
  'links',
  'latitude',
  'longitude',
);
/** Labels and class names with these words are everywhere, and seldom about the page's subject. */
const NEVER_SHOWN = among(
  'url',
  'image',
  'links',
  'body',
  'breadcrumbs',
  'ingredients',
  'instructions',
  'reviews',
  'faq',
);
/** The same page offers other choices under these class names. */
const NOT_BY_CLASS = among(
  'color',
  'size',
  'category',
  'tags',
  'language',
  'currency',
  'availability',
  'country',
  'region',
  'offers',
  'variants',
);

/** In an app's state, these keys describe the record and not its subject. */
const APP_WORD = /^(?:type|kind|status|state|position|source|key)$/i;

/** A label with this many different values belongs to the rows of a list. */
const SHORTEST_LIST = 3;
/** The subject's own pair is among the first few that fit. */
const MOST_PAIRS = 20;

const said = (text: string | undefined, method: Fact['method'] = 'content'): Fact[] => (text ? [{ text, method }] : []);

function* described(field: Field, things: Thing[]): Generator<Value[]> {
  for (const thing of things) yield* lookUp(field, thing);
}

function* labelled(field: Field, { page, surroundings, survey }: Sources, least = SURE_FIT): Generator<Fact[]> {
  // A shop may put its own name first: "Acme item number".
  const site = survey.metas.get('og:site_name')?.[0]?.toLowerCase() ?? '';
  const pairs = findPairs(page)
    .map((pair) => {
      const label =
        site && pair.label.toLowerCase().startsWith(`${site} `) ? pair.label.slice(site.length) : pair.label;
      return { pair, fit: fitOf(field, label) };
    })
    .filter(({ fit }) => fit >= least)
    .sort((a, b) => b.fit - a.fit);
  const own = pairs.slice(0, MOST_PAIRS).filter(({ pair }) => !surroundings.isElsewhere(pair.element));
  for (const { pair } of own) {
    const texts = new Set(own.filter((other) => other.pair.label === pair.label).map((other) => other.pair.text));
    if (texts.size >= SHORTEST_LIST) continue;
    yield [
      {
        text: pair.text,
        method: 'label',
        ...(texts.size > 1 && { doubt: 'is the first of two values with this label' }),
      },
    ];
  }
}

function breadcrumbs({ things }: Sources): Value[] {
  const trail = things.all.find(({ types }) => types.includes('BreadcrumbList'));
  return trail?.get('itemListElement') ?? [];
}

/** What the page as a document says: its headline, byline, address and main content. */
function* ofDocument(field: Field, sources: Sources): Generator<Value[]> {
  const { survey, metadata, context } = sources;
  const { concept } = field;
  if (concept === 'title') yield said(metadata().headline);
  if (concept === 'author') yield said(metadata().author);
  if (concept === 'date') yield said(metadata().publishedDate);
  if (concept === 'url') yield said(survey.canonical, 'structuredData');
  if (concept === 'language') yield said(context.language, 'structuredData');
  if (concept === 'breadcrumbs') yield breadcrumbs(sources);
}

function contactLinks({ concept }: Field, { survey }: Sources): Fact[] {
  const scheme = concept === 'email' ? 'mailto:' : 'tel:';
  const links = survey.contacts
    .filter((link) => link.startsWith(scheme))
    .map((link) => link.slice(scheme.length).split('?', 1)[0]);
  const [only, ...others] = new Set(links.filter(Boolean));
  return others.length ? [] : said(only);
}

/** The groups of values that a page has for a field, from its surest source to its least sure. */
export function* candidatesFor(field: Field, sources: Sources): Generator<Value[]> {
  const { things, survey, surroundings, context } = sources;
  const { concept } = field;
  if (concept === 'price') return yield* currentPrice(field, sources);
  if (concept === 'originalPrice') return yield* formerPrice(field, sources);
  if (concept === 'body') yield said(context.markdown);
  if (concept === 'sku' && !isCodeShown(sources)) yield* labelled(field, sources, CLEAR_FIT);
  // The name of a web page is its title, with the site's name in it.
  const subjects = things.subjects.filter((thing) => concept !== 'title' || !['page', 'part'].includes(kindOf(thing)));
  for (const values of described(field, subjects)) {
    // A profile's address is not a name.
    yield concept === 'author' ? values.filter((value) => isThing(value) || !/^https?:/.test(value.text)) : values;
  }
  if (things.owner && CONTACT.has(concept)) yield* lookUp(field, things.owner);
  if (concept === 'title' && !survey.heading) yield* described(field, sources.state());
  yield* ofDocument(field, sources);
  yield* metaFacts(field, survey);
  if (concept === 'currency') yield shownCurrency(sources);
  if (concept === 'availability') yield shownAvailability(surroundings);
  if (concept === 'sku') {
    yield* labelled(field, sources, CLEAR_FIT);
    yield addressedCode(sources);
  }
  if (!NEVER_SHOWN.has(concept)) yield* labelled(field, sources);
  if (concept === 'email' || concept === 'phone') yield contactLinks(field, sources);
  if (!NEVER_SHOWN.has(concept) && !NOT_BY_CLASS.has(concept)) yield namedFacts(field, surroundings);
  const isOutOfPlace = APP_WORD.test(field.name) || (concept === 'sku' && isWriting(things));
  if (!isOutOfPlace) yield* described(field, sources.state());
}
