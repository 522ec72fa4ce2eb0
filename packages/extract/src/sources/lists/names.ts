import type { Element } from '@sheaf/page';
import { LRUCache } from 'lru-cache';
import { conceptNamed } from '../fields/concepts.ts';
import { type Concept, type Field, fitOf } from '../fields/index.ts';
import { wordsOf } from '../fields/words.ts';

const NAMING_ATTRIBUTES = ['itemprop', 'class', 'id', 'data-testid', 'data-test', 'data-hook', 'rel'];
/** Classes that set a style, such as `object-cover` and `font-weight`, or a state. */
const STYLING = /[:[]|^(?:text|font|bg|object|items|justify|align|self|flex|col|btn|icon|fa|has|is|no|with|float)-/;
const WRAPPING = /^(?:wrap|wrapper|container|holder|box|inner|block|section|list|group|item|row|area|link|\d+)$/;
/** Things that have parts: `review-title` is a title, while `author-name` is not. */
const OWNERS = new Set<Concept | undefined>([undefined, 'reviews', 'faq', 'ingredients', 'instructions', 'body']);
const MOST_NAME_WORDS = 3;
/** A page has far fewer distinct names, but chooses them, so the cache needs a bound. */
const CACHED_NAMES = 10_000;
/** Longer ones are generated, or are data. */
const LONGEST_NAME = 80;

/** The endings of a name, up to the longest that means something: `card__old-price` is no plain price. */
function endingsOf(name: string): string[] {
  if (STYLING.test(name)) return [];
  const words = wordsOf(name.split('--', 1)[0] ?? '');
  while (words.length > 1 && WRAPPING.test(words.at(-1) ?? '')) words.pop();
  const endings: string[] = [];
  for (let start = Math.max(0, words.length - MOST_NAME_WORDS); start < words.length; start++) {
    const ending = words.slice(start);
    const concept = conceptNamed(ending);
    const owner = conceptNamed(words.slice(Math.max(0, start - 1), start));
    if (!OWNERS.has(owner) && owner !== concept) break;
    endings.push(ending.join(' '));
    if (!OWNERS.has(concept)) break;
  }
  return endings;
}

const endings = new LRUCache<string, string[]>({ max: CACHED_NAMES, memoMethod: endingsOf });

/** What the markup calls an element. */
export function namesOf(element: Element): string[] {
  const names: string[] = [];
  for (const attribute of element.attributes.length ? NAMING_ATTRIBUTES : []) {
    for (const name of element.getAttribute(attribute)?.split(/\s+/) ?? []) {
      if (name && name.length <= LONGEST_NAME) names.push(...endings.memo(name));
    }
  }
  return names;
}

export const isNamed = (element: Element, field: Field): boolean => namesOf(element).some((name) => fitOf(field, name));

/** "Key features", "Ingredients for 4", "Reviews (12)" and "How to make soup" name a field as well as the bare word. */
export function headingFits(field: Field, heading: string): boolean {
  const opening = heading.split(/[(:：\d]| (?:for|für|pour|para|per|voor|of) /i, 1)[0] ?? '';
  const bare = opening.replace(/^(?:key|top|our|latest|recent|featured|popular) | needed$/i, '');
  return [heading, bare, /^how to make/i.exec(heading)?.[0] ?? ''].some((text) => fitOf(field, text) > 0);
}

export const classOf = (element: Element): string => element.getAttribute('class') ?? '';

const STATE = /^(?:odd|even|first|last|active|current|selected|alt|(?:is|has)-.*)$/;

/** A short selector for the element's kind. */
export function selectorOf(element: Element): string {
  const name = classOf(element)
    .split(/\s+/)
    .find((one) => /^[a-z][a-z_-]*$/i.test(one) && !STATE.test(one));
  return name ? `${element.name}.${name}` : element.name;
}
