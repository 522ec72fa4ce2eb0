import { LIMITS, messageOf, SheafError } from '@sheaf/contract';
import { compile, type Options } from 'css-select';
import { LRUCache } from 'lru-cache';
import { candidatesFor } from './candidates.ts';
import { DOCUMENT, type Element, type Node } from './nodes.ts';
import { positionalPseudos } from './positions.ts';
import { findElement, findElements } from './walk.ts';

type Test = (element: Element) => boolean;

/** Room for the selectors of several requests at their limit. */
const CACHED_SELECTORS = 4 * LIMITS.selectors;
const compiled = new LRUCache<string, Test>({ max: CACHED_SELECTORS });

/** css-select asks for the siblings of each candidate. A queried tree does not change, so one array serves them all. */
const childLists = new WeakMap<Element, Element[]>();

function siblingsOf(node: Node): Node[] {
  const parent = node.parentNode;
  if (!parent) return [node];
  const siblings = childLists.get(parent) ?? parent.children;
  childLists.set(parent, siblings);
  return siblings;
}

const adapter: Options<Node, Element>['adapter'] = {
  isTag: (node): node is Element => node.nodeType === 1 && node.name !== DOCUMENT,
  getAttributeValue: (element, name) => element.getAttribute(name),
  hasAttrib: (element, name) => element.hasAttribute(name),
  getChildren: (node) => (node.nodeType === 1 ? node.childNodes : []),
  getName: (element) => element.name,
  getParent: (element) => element.parentNode,
  getSiblings: siblingsOf,
  getText: (node) => node.textContent,
  removeSubsets: (nodes) => nodes,
  prevElementSibling(node) {
    let sibling = node.previousSibling;
    while (sibling && sibling.nodeType !== 1) sibling = sibling.previousSibling;
    return sibling;
  },
};

const invalid = (selector: string, reason: string) =>
  new SheafError(
    'INVALID_SELECTOR',
    `${JSON.stringify(selector.slice(0, 200))} is not a valid CSS selector: ${reason}.`,
  );

function compileSelector(selector: string, scope?: Element): Test {
  if (selector.length > LIMITS.selectorLength)
    throw invalid(selector, `it is over ${LIMITS.selectorLength} characters`);
  if (!selector.trim()) throw invalid(selector, 'it is empty');
  if (/(?<!\\)[>+~]$/.test(selector.trim())) throw invalid(selector, 'it ends in a combinator');
  try {
    // Only the library's own pseudo-classes check their formulas before the first match.
    if (selector.includes(':nth-')) compile<Node, Element>(selector, { adapter }, scope);
    return compile<Node, Element>(selector, { adapter, pseudos: positionalPseudos(selector) }, scope);
  } catch (error) {
    throw invalid(selector, messageOf(error).trim());
  }
}

function testFor(selector: string, root?: Element): Test {
  // A selector that speaks of its root is bound to that root, so it cannot be shared.
  if (root && root.name !== DOCUMENT && /:scope|(?:^|,)\s*>/i.test(selector)) return compileSelector(selector, root);
  const test = compiled.get(selector) ?? compileSelector(selector);
  compiled.set(selector, test);
  return test;
}

/** The matching elements under `root` in document order, as `querySelectorAll` gives them. */
export function selectAll(root: Element, selector: string): Element[] {
  const test = testFor(selector, root);
  return (root.name === DOCUMENT && candidatesFor(root, selector)?.filter(test)) || findElements(root, test);
}

export const selectOne = (root: Element, selector: string): Element | undefined =>
  findElement(root, testFor(selector, root));

export const matches = (element: Element, selector: string): boolean => testFor(selector)(element);
