import { isFact, isThing, type Thing, textAt, type Value, valuesAt } from '../fact.ts';
import { describeField, type Field, fitOf, SURE_FIT } from '../fields/index.ts';
import { wordsOf } from '../fields/words.ts';
import { offeredPrices } from './offers.ts';
import { PARTS, PATHS } from './paths.ts';

/** An object with more keys is a dictionary of records, not a description. */
const MOST_KEYS = 300;
/** Longer names are not two names joined. */
const MOST_WORDS = 4;

/** The keys that name the field, best first. schema.org calls protein `proteinContent`. */
function keysFor(field: Field, { keys }: Thing, least = SURE_FIT): string[] {
  return keys
    .slice(0, MOST_KEYS)
    .map((key) => ({ key, fit: fitOf(field, key.replace(/(?<=[a-z])Content$/, '')) }))
    .filter(({ fit }) => fit >= least)
    .sort((a, b) => b.fit - a.fit)
    .map(({ key }) => key);
}

function* byName(field: Field, thing: Thing): Generator<Value[]> {
  for (const key of keysFor(field, thing)) yield thing.get(key);
  for (const part of PARTS.flatMap((key) => thing.get(key).slice(0, 1)).filter(isThing)) {
    // An offer has a name and an address of its own.
    if (!field.concept) for (const key of keysFor(field, part)) yield part.get(key);
  }
  for (const property of thing.get('additionalProperty').filter(isThing)) {
    if (fitOf(field, textAt(property, 'name') ?? '') >= SURE_FIT) yield property.get('value');
  }
}

/** `author_url` is the `url` of the `author`. */
function* byCompoundName(field: Field, thing: Thing): Generator<Value[]> {
  const words = wordsOf(field.name);
  for (let cut = 1; cut < words.length && words.length <= MOST_WORDS; cut++) {
    const outer = describeField(words.slice(0, cut).join(' '), field.shape);
    const inner = describeField(words.slice(cut).join(' '), field.shape);
    for (const values of lookUp(outer, thing, false)) {
      const [owner] = values.filter(isThing);
      if (owner) yield* lookUp(inner, owner, false);
    }
  }
}

function* byConcept({ concept }: Field, thing: Thing): Generator<Value[]> {
  if (concept === 'jobTitle' && thing.types.includes('JobPosting')) yield thing.get('title');
  if (concept === 'price' || concept === 'originalPrice') yield offeredPrices(thing, concept);
  for (const path of (concept && PATHS[concept]?.split(' ')) || []) {
    const values = valuesAt(thing, path);
    // Each variant has a code of its own, and none of them is the product's.
    const isCode = path.startsWith('offers.') && (concept === 'sku' || concept === 'gtin' || concept === 'mpn');
    if (!isCode || new Set(values.filter(isFact).map(({ text }) => text)).size === 1) yield values;
  }
}

/** The groups of values that a thing has for a field, best first. Some may be empty. */
export function* lookUp(field: Field, thing: Thing, splitsName = true): Generator<Value[]> {
  // A key of the very same name outranks a synonym: `ratingCount` beside `reviewCount`.
  const isOwnName = field.concept !== 'price' && field.concept !== 'title' && field.concept !== 'offers';
  const owners = field.concept === 'reviewCount' ? [thing, ...thing.get('aggregateRating').filter(isThing)] : [thing];
  if (isOwnName) for (const owner of owners) for (const key of keysFor(field, owner, 1)) yield owner.get(key);
  if (field.concept === 'title' && field.name === 'name') yield thing.get('name');
  yield* byConcept(field, thing);
  yield* byName(field, thing);
  if (splitsName && !field.concept) yield* byCompoundName(field, thing);
}
