import type { Shape } from '../../schema/shape.ts';
import type { Findings } from '../../types.ts';
import { isThing, type Thing, type Value } from '../fact.ts';
import { type Field, fitOf, SURE_FIT } from '../fields/index.ts';
import type { Things } from '../things/subjects.ts';
import { kindOf } from '../things/subjects.ts';

/** Names that ask for whatever the page lists. The root of a schema has none. */
const ANY_LIST = /^(?:|items|results|entries|list|listings|data|records|rows)$/i;
/** What users call the things of these types. */
const NAMES: [RegExp, string[]][] = [
  [/^JobPosting$/, ['job', 'vacancy', 'opening', 'position']],
  [/Article$|^BlogPosting$/, ['article', 'post', 'story', 'news']],
  [/Event$/, ['event']],
  [/^Person$/, ['people']],
];

function isCalled(field: Field, { types }: Thing): boolean {
  const names = types.flatMap((type) => [type, ...(NAMES.find(([pattern]) => pattern.test(type))?.[1] ?? [])]);
  return names.some((name) => fitOf(field, name) >= SURE_FIT);
}

/** Whether an object field stands for the page's subject itself, as `product` does in `{product: {name}}`. */
export const isWrapper = (field: Field, { subjects }: Things): boolean =>
  /^(?:data|result|page|item|product|article|post|recipe|job|event|listing|profile|pricing|contact|spec(?:ification)?s|attributes|meta(?:data)?|info|details?)(?:_?(?:info|details?|data))?$/i.test(
    field.name,
  ) || subjects.some((subject) => isCalled(field, subject));

const sizeOf = ({ evidence }: Findings) => Object.keys(evidence).length;
const hasAmounts = ({ value }: Findings) => /\p{N}/u.test(JSON.stringify(value));

/** Markup for search engines often gives rows with only a name, a recipe in one lump, or foods with no amounts. */
export function isSketchy(stated: Findings, { concept }: Field, list: Shape): boolean {
  const rows = Array.isArray(stated.value) ? stated.value.length : 0;
  const columns = list.item().as('object')?.names.length;
  if (columns) return sizeOf(stated) < rows * columns;
  return concept === 'ingredients' ? rows < 2 || !hasAmounts(stated) : concept === 'instructions' && rows < 2;
}

/** Whether the list that the page shows is a fuller form of a sketchy one. */
export function saysMore(shown: Findings, stated: Findings): boolean {
  const lacksOnlyAmounts =
    Array.isArray(stated.value) && stated.value.length > 1 && typeof stated.value[0] === 'string';
  return lacksOnlyAmounts ? sizeOf(shown) === sizeOf(stated) && hasAmounts(shown) : sizeOf(shown) > sizeOf(stated);
}

/** The groups of things that a page lists: the members of each ItemList, then its things of one type. */
export function* listedThings(field: Field, { all }: Things): Generator<Value[]> {
  const takesAny = ANY_LIST.test(field.name);
  for (const list of all.filter(({ types }) => types.some((type) => /^(?:ItemList|OfferCatalog)$/.test(type)))) {
    const members = list.get('itemListElement').filter(isThing);
    const rows = members.map((member) => member.get('item').find(isThing) ?? member);
    yield rows.filter((row) => takesAny || isCalled(field, row));
  }
  const loose = all.filter((thing) => (takesAny ? kindOf(thing) === 'specific' : isCalled(field, thing)));
  const rows = loose.filter(({ types }) => types[0] === loose[0]?.types[0]);
  if (rows.length > 1) yield rows;
}
