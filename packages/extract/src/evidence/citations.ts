import type { Evidence } from '@sheaf/contract';
import { type Element, type Node, walk } from '@sheaf/page';
import { QuoteFinder } from './quote-finder.ts';

export interface Citation {
  path: string;
  element: Element;
  evidence: Evidence;
}

// Past this many, the searches for each would cost more than one index of the Markdown.
const FEW_CITATIONS = 30;

/** Settles a quote that stands in the Markdown once and to the letter, or that cannot be there. Most are one or the other. */
function settlePlainly(evidence: Evidence, markdown: string): boolean {
  const { quote } = evidence;
  const start = markdown.indexOf(quote);
  // Emphasis may split a word of another script, and an address is spelled in another way.
  if (start < 0)
    return (
      !quote.includes('/') &&
      (quote.match(/\b[A-Za-z]{3,}\b/g) ?? []).filter((word) => !markdown.includes(word)).length > 1
    );
  const end = start + quote.length;
  const standsAlone = /^\s?$/.test(markdown.charAt(start - 1)) && /^\s?$/.test(markdown.charAt(end));
  if (!quote || !standsAlone || markdown.includes(quote, start + 1)) return false;
  Object.assign(evidence, { start, end });
  return true;
}

/** Evidence by path. Quotes are located in the page's order, so that a value which repeats points at its own row. */
export function locateCitations(citations: Citation[], root: Element, markdown: string): Record<string, Evidence> {
  const arePlain =
    citations.length <= FEW_CITATIONS && citations.every(({ evidence }) => settlePlainly(evidence, markdown));
  if (!arePlain) {
    const byElement = new Map<Node, Evidence[]>(citations.map(({ element }) => [element, []]));
    for (const { element, evidence } of citations) byElement.get(element)?.push(evidence);
    const finder = new QuoteFinder(markdown);
    walk(root, (node) => {
      for (const evidence of byElement.get(node) ?? []) Object.assign(evidence, finder.find(evidence.quote));
    });
  }
  return Object.fromEntries(citations.map(({ path, evidence }) => [path, evidence]));
}
