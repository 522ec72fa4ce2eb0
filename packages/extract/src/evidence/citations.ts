import type { Evidence } from '@sheaf/contract';
import { type Element, type Node, walk } from '@sheaf/page';
import { QuoteFinder } from './quote-finder.ts';

export interface Citation {
  path: string;
  element: Element;
  evidence: Evidence;
}

/** Evidence by path. Quotes are located in the page's order, so that a value which repeats points at its own row. */
export function locateCitations(citations: Citation[], root: Element, markdown: string): Record<string, Evidence> {
  if (!citations.length) return {};
  const byElement = new Map<Node, Evidence[]>(citations.map(({ element }) => [element, []]));
  for (const { element, evidence } of citations) byElement.get(element)?.push(evidence);
  const finder = new QuoteFinder(markdown);
  walk(root, (node) => {
    for (const evidence of byElement.get(node) ?? []) Object.assign(evidence, finder.find(evidence.quote));
  });
  return Object.fromEntries(citations.map(({ path, evidence }) => [path, evidence]));
}
