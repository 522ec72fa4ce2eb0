import { type Element, visibleText } from '@sheaf/page';
import type { Fact } from '../fact.ts';
import { type Field, fitOf, SURE_FIT } from '../fields/index.ts';
import { namesOf, type Surroundings } from './surroundings.ts';

/** Facts about the subject stand within this many pieces of text of its heading. */
const BEFORE = 10;
const AFTER = 120;
/** Class names that style a box more often than they say what it holds. */
const STYLING =
  /^(?:text|content|body|link|title|heading|name|size|color|position|section|start|end|state|method|ref|star|by|host|cover)$/i;
const LONGEST_TEXT = 2000;

/** The box near the heading whose class or id is the field's name, as in `<span class="sku">`. */
export function namedFacts(field: Field, surroundings: Surroundings): Fact[] {
  const seen = new Set<Element>();
  const names = (box: Element) =>
    namesOf(box)
      .split(' ')
      .filter((name) => name && !STYLING.test(name));
  for (const [{ parentNode }] of surroundings.textsNear(BEFORE, AFTER)) {
    for (const box of parentNode ? surroundings.branchOf(parentNode, 2) : []) {
      if (seen.has(box)) continue;
      seen.add(box);
      if (!names(box).some((name) => fitOf(field, name) >= SURE_FIT) || surroundings.isElsewhere(box)) continue;
      const quote = visibleText(box);
      const [label = '', ...rest] = quote.split(/[:：] ?/);
      const isLabelled = fitOf(field, label) >= SURE_FIT;
      const text = isLabelled ? rest.join(':') : quote;
      if (text && text.length <= LONGEST_TEXT) return [{ text, method: 'content' }];
    }
  }
  return [];
}
