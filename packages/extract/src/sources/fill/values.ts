import type { Problem } from '@sheaf/contract';
import type { Setting } from '../../convert/convert.ts';
import type { Shape } from '../../schema/shape.ts';
import type { Findings } from '../../types.ts';
import { quoted } from '../../values.ts';
import type { Fact } from '../fact.ts';
import type { Field } from '../fields/index.ts';
import { isInStock } from '../visible/availability.ts';
import { readFact } from './scalar.ts';

export interface Place {
  field: Field;
  path: string;
  setting: Setting;
  /** Collects why stated values could not be used. */
  refusals: Problem[];
}

/** What joins several values where the field wants one text. */
const SEPARATORS = new Map(
  Object.entries({
    author: ', ',
    tags: ', ',
    employmentType: ', ',
    breadcrumbs: ' > ',
    ingredients: '\n',
    instructions: '\n',
  }),
);
const COMMA_SEPARATED = /^(?:tags|category|cuisine|color|material)$/;

/** Findings for the parts of one value, as one. */
export const gather = (value: unknown, parts: Findings[]): Findings => ({
  value,
  evidence: Object.fromEntries(parts.flatMap(({ evidence }) => Object.entries(evidence))),
  warnings: parts.flatMap(({ warnings }) => warnings),
});

export const listOf = (items: Findings[]): Findings | undefined =>
  items.length
    ? gather(
        items.map(({ value }) => value),
        items,
      )
    : undefined;

function cite(fact: Fact, shape: Shape, { field, path, setting, refusals }: Place): Findings | undefined {
  const { method, quote = fact.text } = fact;
  const reading = readFact(fact, field, shape, setting);
  if ('problem' in reading) {
    refusals.push({ path, message: `${quoted(quote)} ${reading.problem}` });
    return undefined;
  }
  const doubts = [fact.doubt, reading.doubt].filter(Boolean);
  return {
    value: reading.value,
    evidence: { [path]: { method, quote, grounded: true } },
    warnings: doubts.map((doubt) => ({ path, message: `${quoted(quote)} ${doubt}` })),
  };
}

function asOne(facts: Fact[], { concept = 'title', shape }: Field): Fact[] {
  const [first] = facts;
  const separator = SEPARATORS.get(concept);
  // A product is in stock if any of its offers is.
  if (concept === 'availability')
    return facts.toSorted((a, b) => Number(!isInStock(a.text)) - Number(!isInStock(b.text)));
  if (!first || facts.length < 2 || !separator || !shape.as('string') || shape.choices) return facts;
  const texts = facts.map(({ text }) => text);
  return [{ method: first.method, text: (separator === '\n' ? texts : [...new Set(texts)]).join(separator) }];
}

/** The first of the facts that the field's type takes. */
export function scalarFrom(facts: Fact[], place: Place): Findings | undefined {
  for (const fact of asOne(facts, place.field)) {
    const found = cite(fact, place.field.shape, place);
    if (found) return found;
  }
  return undefined;
}

function itemsIn(fact: Fact, { concept }: Field, isAlone: boolean): Fact[] {
  const isCommaSeparated = concept ? COMMA_SEPARATED.test(concept) : isAlone && fact.method === 'label';
  const texts = isCommaSeparated
    ? fact.text.split(/[,;，、](?!\d)|\n/)
    : (isAlone || (concept === 'ingredients' && fact.isMachine)) && fact.lines;
  if (!texts) return [fact];
  return texts.map((text) => ({ method: fact.method, text: text.trim() })).filter(({ text }) => text);
}

/** A list of scalars. Repeats are dropped, except where a recipe means them. */
export function scalarsFrom(facts: Fact[], list: Shape, place: Place): Findings | undefined {
  const { field, path } = place;
  const keepsRepeats =
    (field.concept === 'ingredients' || field.concept === 'instructions') && !list.keyword('uniqueItems');
  const seen = new Set<unknown>();
  const items: Findings[] = [];
  for (const fact of facts.flatMap((one) => itemsIn(one, field, facts.length === 1))) {
    const item = cite(fact, list.item(items.length), { ...place, path: `${path}/${items.length}` });
    if (!item || (seen.has(item.value) && !keepsRepeats)) continue;
    seen.add(item.value);
    items.push(item);
  }
  return listOf(items);
}
