import { LRUCache } from 'lru-cache';
import nthCheck from 'nth-check';
import type { Element } from './nodes.ts';

interface Position {
  child: number;
  lastChild: number;
  ofType: number;
  lastOfType: number;
}

const positions = new WeakMap<Element, Position>();
/** Far more than the formulas of any one selector. */
const CACHED_FORMULAS = 500;
const formulas = new LRUCache<string, (index: number) => boolean>({
  max: CACHED_FORMULAS,
  memoMethod: (formula) => nthCheck(formula),
});

function numberSiblings(siblings: Element[]): void {
  const totals = new Map<string, number>();
  const seen = new Map<string, number>();
  for (const { name } of siblings) totals.set(name, (totals.get(name) ?? 0) + 1);
  for (const [child, element] of siblings.entries()) {
    const ofType = seen.get(element.name) ?? 0;
    seen.set(element.name, ofType + 1);
    const lastOfType = (totals.get(element.name) ?? 0) - ofType - 1;
    positions.set(element, { child, lastChild: siblings.length - child - 1, ofType, lastOfType });
  }
}

const nth = (count: keyof Position) => (element: Element, formula?: string | null) => {
  if (!positions.has(element)) numberSiblings(element.parentNode?.children ?? [element]);
  return formulas.memo(formula ?? '')(positions.get(element)?.[count] ?? 0);
};

const NTH_PSEUDOS = {
  'nth-child': nth('child'),
  'nth-last-child': nth('lastChild'),
  'nth-of-type': nth('ofType'),
  'nth-last-of-type': nth('lastOfType'),
};

/**
 * css-select counts an element's siblings at every test, which is quadratic in a long table. These count them once.
 * They take a plain formula only, so `:nth-child(2 of .a)` is left to the library.
 */
export const positionalPseudos = (selector: string) => (/\sof\s/i.test(selector) ? undefined : NTH_PSEUDOS);
