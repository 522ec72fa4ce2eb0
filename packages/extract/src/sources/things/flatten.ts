import { type Fact, isFact, isThing, type Thing, type Value, valuesAt } from '../fact.ts';
import type { Field } from '../fields/index.ts';

const ADDRESS = ['streetAddress', 'addressLocality', 'addressRegion', 'postalCode', 'addressCountry'];
/** A section holds steps, and a step holds directions. References could make the nesting endless. */
const MAX_STEP_DEPTH = 3;
/** Far more than any recipe has; it bounds what references can multiply. */
const MOST_STEPS = 1000;

const firstAt = (thing: Thing, paths: string[]): Fact[] =>
  paths.flatMap((path) => valuesAt(thing, path).filter(isFact)).slice(0, 1);

function joined(facts: Fact[], separator: string): Fact[] {
  const [first] = facts;
  return first ? [{ method: first.method, text: [...new Set(facts.map(({ text }) => text))].join(separator) }] : [];
}

function addressOf(place: Thing): Fact[] {
  const [address = place] = place.get('address');
  if (isFact(address)) return [address];
  return joined(
    ADDRESS.flatMap((key) => firstAt(address, [key, `${key}.name`])),
    ', ',
  );
}

function stepsOf(values: Value[]): Fact[] {
  let level = values;
  for (let depth = 0; depth < MAX_STEP_DEPTH; depth++) {
    level = level.slice(0, MOST_STEPS).flatMap((value) => {
      const inner = isThing(value) ? [...value.get('itemListElement'), ...value.get('item')] : [];
      return inner.length ? inner.slice(0, MOST_STEPS) : [value];
    });
  }
  return level.flatMap((step) => (isFact(step) ? step : firstAt(step, ['text', 'description', 'name'])));
}

/** What stands for a thing where a field wants one value: a brand's name, an image's address. */
function standIn(thing: Thing, { concept, shape }: Field): Fact[] {
  const wantsUrl = concept === 'image' || concept === 'url' || /^ur[il]/.test(String(shape.keyword('format')));
  if (wantsUrl) return firstAt(thing, ['url', 'contentUrl', 'src', 'href']);
  if (concept === 'address') return addressOf(thing);
  if (concept === 'reviews') return firstAt(thing, ['reviewBody', 'description', 'text']);
  if (concept === 'price' || concept === 'originalPrice')
    return firstAt(thing, ['value', 'amount', 'current', 'price']);
  if (concept === 'rating') return firstAt(thing, ['ratingValue', 'average', 'value']);
  if (concept === 'ingredients') {
    const parts = [['amount', 'value', 'quantity'], ['unitText', 'unit'], ['name']].flatMap((keys) =>
      firstAt(thing, keys),
    );
    return joined(parts, ' ');
  }
  const name = firstAt(thing, ['name', 'item.name', 'title', 'text']);
  if (name.length) return name;
  if (concept === 'location') return addressOf(thing);
  const amount = firstAt(thing, ['value', 'ratingValue']);
  const unit = shape.as('string') && amount.length ? firstAt(thing, ['unitText']) : [];
  return unit.length ? joined([...amount, ...unit], ' ') : amount;
}

export function factsOf(values: Value[], field: Field): Fact[] {
  if (field.concept === 'instructions') return stepsOf(values);
  return values.flatMap((value) => (isFact(value) ? value : standIn(value, field)));
}
