import { decodeHTML } from 'entities/decode';
import type { Element } from '../dom/nodes.ts';
import { squeeze } from '../dom/text.ts';
import { isJsonLd, readJsonLd } from '../structured/json-ld.ts';

/** A top-level object of the page's JSON-LD. */
export type LinkedItem = Record<string, unknown>;

export const isItem = (value: unknown): value is LinkedItem =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

/** Many sites escape these strings as if they were HTML. */
export const textOf = (value: unknown): string | undefined =>
  (typeof value === 'string' && squeeze(decodeHTML(value))) || undefined;

export const hasType = (item: LinkedItem, pattern: RegExp): boolean =>
  listOf(item['@type']).some((type) => typeof type === 'string' && pattern.test(type));

export function readLinkedData(script: Element, items: LinkedItem[]): void {
  if (!isJsonLd(script)) return;
  for (const item of (readJsonLd(script) ?? []).filter(isItem)) {
    for (const each of [item, ...listOf(item['@graph']), item.mainEntity]) if (isItem(each)) items.push(each);
  }
}

export const ARTICLE_TYPE = /Article$|BlogPosting$|^(?:Recipe|Report|Review)$/;

/** A property of the page's article, or else of any item that has it. */
export const linkedValue = (items: LinkedItem[], key: string): unknown =>
  (items.find((item) => item[key] && hasType(item, ARTICLE_TYPE)) ?? items.find((item) => item[key]))?.[key];
