import type { Fact } from '../fact.ts';
import { namesOf, type Surroundings } from './surroundings.ts';

const OUT =
  /^(?:(?:this (?:item|product) is )?(?:currently |temporarily )?(?:out of stock|sold out|unavailable|no longer available)|not in stock|ausverkauft|nicht (?:mehr )?(?:auf lager|verfügbar|lieferbar)|rupture de stock|épuisé|agotado|sin stock|esaurito|esgotado|uitverkocht|нет в наличии|在庫切れ|缺货)/i;
const IN =
  /^(?:(?:only )?(?:\d+ )?(?:left )?in stock|(?:more than )?\d+ available|auf lager|sofort (?:lieferbar|verfügbar)|en stock|em estoque|op voorraad|(?:есть )?в наличии|skladem|i lager|på lager|在庫あり|有货)/i;
const BY_SCHEMA = new Map([
  ...['instock', 'limitedavailability', 'onlineonly', 'instoreonly'].map((name) => [name, true] as const),
  ...['outofstock', 'soldout', 'discontinued', 'oos'].map((name) => [name, false] as const),
]);
/** Stock is stated within this many pieces of text of the heading, and in a few words. */
const BEFORE = 10;
const AFTER = 150;
const LONGEST_STATEMENT = 60;

/** Whether a text says that a thing is in stock. Undefined if it says neither, as "Pre-order" does. */
export function isInStock(text: string): boolean | undefined {
  const name = text.slice(text.lastIndexOf('/') + 1).replace(/[\s_-]/g, '');
  return BY_SCHEMA.get(name.toLowerCase()) ?? (OUT.test(text) ? false : IN.test(text) || undefined);
}

/** What the page says of its subject's stock. A page that says both, as for different sizes, has not said. */
export function shownAvailability(surroundings: Surroundings): Fact[] {
  const statements: string[] = [];
  for (const [{ data, parentNode }] of surroundings.textsNear(BEFORE, AFTER)) {
    const text = data.replace(/\s+/g, ' ').trim();
    if (!parentNode || text.length > LONGEST_STATEMENT || isInStock(text) === undefined) continue;
    const isOption = surroundings
      .branchOf(parentNode)
      .some((box) => /swatch|filter|facet|\bhidden\b|\bhide\b/i.test(namesOf(box)));
    if (!isOption && !surroundings.isElsewhere(parentNode)) statements.push(text);
  }
  const agree = new Set(statements.map(isInStock)).size === 1;
  return agree ? statements.slice(0, 1).map((text) => ({ text, method: 'content' })) : [];
}
