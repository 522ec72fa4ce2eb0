import { nestsDeeperThan } from '@sheaf/contract';
import type { Element } from '../dom/nodes.ts';
import { isBlank } from '../dom/text.ts';
import { parseLenientJson } from './lenient-json.ts';

/** Real data nests about ten deep, and a few thousand levels would overflow the stack of whatever reads it. */
const MAX_DEPTH = 100;

export const isJsonLd = (element: Element): boolean =>
  element.name === 'script' && /^\s*application\/ld\+json\s*(?:;|$)/i.test(element.getAttribute('type') ?? '');

/** The script's values, with top-level arrays spread, or undefined if it is unreadable. */
export function readJsonLd({ textContent }: Element): unknown[] | undefined {
  if (isBlank(textContent)) return [];
  const values = parseLenientJson(textContent);
  return values.length === 0 || nestsDeeperThan(values, MAX_DEPTH + 1) ? undefined : values.flat();
}
