import type { Item, ItemValue } from '@sheaf/page';
import { numberText } from '../../selectors/number-text.ts';
import type { Thing, Value } from '../fact.ts';
import { linesUnder, machineFact, splitLines } from './text.ts';

const KEEPS_VALUE_APART = /^(?:a|link|meta|img|source|time|data|meter)$/;

function valuesOf({ value, element }: ItemValue, key: string): Value[] {
  if (typeof value !== 'string') return [itemThing(value)];
  // HTML makes a link's value its address, but a page that marks a linked name means the name.
  const isLinkedName = element.name === 'a' && /^(?:name|author|brand|headline|keywords|\w+category)$/i.test(key);
  if (element.getAttribute('content') || (KEEPS_VALUE_APART.test(element.name) && !isLinkedName)) {
    return machineFact(value);
  }
  const lines = splitLines(linesUnder(element));
  const quote = isLinkedName ? lines.join(' ') : value;
  const text = /price$/i.test(key) ? numberText(element) : quote;
  return quote ? [{ text, quote, method: 'structuredData', ...(lines.length > 1 && { lines }) }] : [];
}

/** A microdata or RDFa item as a thing. */
export function itemThing({ types, properties }: Item): Thing {
  const byKey = new Map([...properties].map(([key, values]) => [key.toLowerCase(), values]));
  const read = new Map<string, Value[]>();
  return {
    types,
    keys: [...properties.keys()],
    get(key) {
      const values = read.get(key) ?? (byKey.get(key.toLowerCase()) ?? []).flatMap((value) => valuesOf(value, key));
      read.set(key, values);
      return values;
    },
  };
}
