import type { StructuredData } from '@sheaf/contract';
import { findElements } from '../dom/walk.ts';
import type { Page } from '../page.ts';
import { type Item, ItemReader } from './item-reader.ts';
import { isJsonLd, readJsonLd } from './json-ld.ts';
import { readOpenGraph } from './open-graph.ts';
import { MICRODATA, RDFA } from './syntaxes.ts';

function oncePerPage<Result>(read: (page: Page) => Result): (page: Page) => Result {
  const results = new WeakMap<Page, Result>();
  return (page) => {
    const result = results.get(page) ?? read(page);
    results.set(page, result);
    return result;
  };
}

function toJson({ types, id, properties }: Item): Record<string, unknown> {
  const entries = [...properties].map(([name, values]) => [
    name,
    values.map(({ value }) => (typeof value === 'string' ? value : toJson(value))),
  ]);
  return { type: types, ...(id && { id }), properties: Object.fromEntries(entries) };
}

/** The page's JSON-LD, microdata and Open Graph tags. Callers share the result, so they must not change it. */
export const readStructuredData = oncePerPage((page): StructuredData => {
  const elements = findElements(page.root, (element) => element.name === 'meta' || isJsonLd(element));
  const scripts = elements.filter(isJsonLd).map(readJsonLd);
  const skipped = scripts.filter((values) => !values).length;
  if (skipped > 0)
    page.warnings.push(`Skipped ${skipped} of the page's ${scripts.length} JSON-LD scripts as unreadable.`);
  return {
    jsonLd: scripts.flatMap((values) => values ?? []),
    microdata: new ItemReader(page, MICRODATA).topLevel().map(toJson),
    openGraph: readOpenGraph(elements.filter(({ name }) => name === 'meta')),
  };
});

/** `https://schema.org/Product` and `schema:Product` both give `Product`. */
const withoutPrefix = (name: string): string => name.split(/[/#:]/).findLast(Boolean) ?? name;

/**
 * The top-level items of microdata, then those of RDFa Lite, with their elements and with names free of prefixes.
 * Any `itemprop`s outside every scope come last, as an item with no type whose element is the page's root.
 */
export const readItems = oncePerPage((page): Item[] => {
  const microdata = new ItemReader(page, MICRODATA, withoutPrefix);
  const items = [...microdata.topLevel(), ...new ItemReader(page, RDFA, withoutPrefix).topLevel()];
  const loose = microdata.loose();
  return loose.properties.size > 0 ? [...items, loose] : items;
});
