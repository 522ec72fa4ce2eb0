import type { SelectorRule } from '@sheaf/contract';
import { type Element, selectAll, squeeze, type Text } from '@sheaf/page';
import type { Match } from './beside.ts';
import { findByLabel } from './label.ts';

const OWN_TEXT = /::text(?:\((-?[1-9]\d*)\))?$/;

/** CSS cannot select a text node, so a selector may end in `::text`, or in `::text(2)` for one of them. */
export function parseSelector(selector: string): { css: string; isOwnText: boolean; place?: number } {
  const written = selector.trim();
  const suffix = OWN_TEXT.exec(written);
  if (!suffix) return { css: written, isOwnText: false };
  return { css: written.slice(0, suffix.index) || ':scope', isOwnText: true, ...(suffix[1] && { place: +suffix[1] }) };
}

/** The texts that stand directly in the element, between its children. */
export const ownTexts = (element: Element): Text[] =>
  element.childNodes.filter((node): node is Text => node.nodeType === 3 && /\S/.test(node.data));

function textsOf(element: Element, place: number | undefined): Match[] {
  const texts = ownTexts(element);
  const chosen = place === undefined ? texts : [texts.at(place > 0 ? place - 1 : place)];
  return chosen.flatMap((node) => (node ? [{ element, text: squeeze(node.data) }] : []));
}

export function matchesOf({ selector = ':scope', label }: SelectorRule, scope: Element): Match[] {
  const { css, isOwnText, place } = parseSelector(selector);
  const elements = css === ':scope' ? [scope] : selectAll(scope, css);
  if (label === undefined) return elements.flatMap((element) => (isOwnText ? textsOf(element, place) : { element }));
  // A scope inside another would give its values twice.
  const chosen = new Set(elements);
  const isInner = ({ parentNode }: Element): boolean =>
    parentNode !== null && (chosen.has(parentNode) || isInner(parentNode));
  return elements.filter((element) => !isInner(element)).flatMap((element) => findByLabel(element, label));
}
