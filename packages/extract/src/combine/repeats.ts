import { leaves } from '../values.ts';
import type { Offer } from './types.ts';

interface Entry {
  /** The fullest form of the item first, then its repeats. */
  offers: [Offer, ...Offer[]];
  facts: Set<string>;
}

/** A fact that more items than this have, such as a currency, does not tell which item is which. */
const MOST_HOLDERS = 20;

const factsOf = (value: unknown) =>
  new Set([...leaves(value)].filter(([, leaf]) => leaf !== null).map((fact) => JSON.stringify(fact)));

const isWithin = (some: Set<string>, all: Set<string>) => [...some].every((fact) => all.has(fact));

/**
 * Groups the items that are one and the same, in the order of their first showing. An item repeats one of another page
 * if either says all that the other does. A repeat within one page is the page's own, and stays.
 */
export function groupRepeats(items: Offer[]): Entry['offers'][] {
  const entries: Entry[] = [];
  const equals = new Map<string, Entry>();
  const holders = new Map<string, Set<Entry>>();
  for (const item of items) {
    const facts = factsOf(item.value);
    const print = [...facts].sort().join();
    const telling = [...facts].map((fact) => holders.get(fact)).filter((set) => set && set.size <= MOST_HOLDERS);
    const candidates = new Set([equals.get(print), ...telling.flatMap((set) => [...(set ?? [])])]);
    const earlier = [...candidates].find(
      (entry) =>
        entry?.offers.every(({ share }) => share !== item.share) &&
        (isWithin(facts, entry.facts) || isWithin(entry.facts, facts)),
    );
    const entry = earlier ?? { offers: [item], facts };
    if (!earlier) entries.push(entry);
    else if (facts.size > earlier.facts.size) Object.assign(earlier, { offers: [item, ...earlier.offers], facts });
    else earlier.offers.push(item);
    if (!equals.has(print)) equals.set(print, entry);
    for (const fact of facts) holders.set(fact, (holders.get(fact) ?? new Set()).add(entry));
  }
  return entries.map(({ offers }) => offers);
}
